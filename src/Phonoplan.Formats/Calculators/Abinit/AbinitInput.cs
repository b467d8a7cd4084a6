using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The structure in an ABINIT input: keywords followed by values, with repeats (3*1.0), expressions and units.</summary>
internal sealed class AbinitInput
{
    private static readonly string[] Keywords =
    [
        "acell",
        "rprim",
        "angdeg",
        "scalecart",
        "natom",
        "ntypat",
        "typat",
        "znucl",
        "amu",
        "xred",
        "xcart",
        "xangst",
        "spinat",
        "brvltt",
    ];
    private static readonly string[] Unsupported =
    [
        "natrd",
        "nobj",
        "structure",
        "xyzfile",
        "mixalch",
        "supercell_latt",
        "vacnum",
    ];

    private readonly string path;
    private readonly Dictionary<string, Variable> variables = [];

    private AbinitInput(TextSource source)
    {
        path = source.Path;
        Variable? current = null;
        foreach (var line in Unquoted(source, []))
        foreach (string word in (line with { Text = line.Text.Replace('=', ' ') }).AsList().Words)
        {
            string name = word.ToLowerInvariant();
            if (!char.IsLetter(name[0]) || name.StartsWith("sqrt(", StringComparison.Ordinal))
                current?.Values.Add(line with { Text = word });
            else if (current is not null && UnitNamed(name) is { } unit)
                current.Unit = unit;
            else
                current = Open(line, name);
        }
    }

    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        return new AbinitInput(source).ToStructure();
    }

    /// <summary>The lines without their strings, which may span lines, and with the files that they include.</summary>
    private static IEnumerable<TextLine> Unquoted(TextSource source, HashSet<string> included)
    {
        bool inString = false;
        while (source.NextContent() is { } line)
        {
            string[] parts = line.Text.Split('"');
            if (!inString && line.Words[0].Equals("include", StringComparison.OrdinalIgnoreCase))
            {
                string name = parts.Length > 2 ? parts[1] : line.Word(1, "the included file").Trim('\'');
                string file = InputFile.Find(Path.Combine(Path.GetDirectoryName(source.Path) ?? "", name))
                    ?? throw line.Refuse(
                        $"the included file '{name}' is missing, and may hold a part of the structure.",
                        "put it beside this file."
                    );
                if (!included.Add(Path.GetFullPath(file)))
                    throw line.Refuse($"'{name}' is included twice, or includes itself.", "include it once.");
                using var inner = TextSource.Open(file);
                foreach (var innerLine in Unquoted(inner, included))
                    yield return innerLine;
                continue;
            }

            yield return line with
            {
                Text = string.Join(' ', parts.Where((_, i) => i % 2 == (inString ? 1 : 0))),
            };
            inString ^= parts.Length % 2 == 0;
        }

        if (inString)
            throw new InputException(
                source.Path,
                source.LineNumber,
                "a string is not closed.",
                "add the missing quotation mark."
            );
    }

    private static double? UnitNamed(string name) =>
        name.StartsWith("ang", StringComparison.Ordinal) && !name.StartsWith("angdeg", StringComparison.Ordinal) ? 1
        : name is "bohr" or "bohrs" or "au" ? Units.AngstromPerBohr
        : name == "nm" ? 10
        : null;

    // Three equal angles give a rhombohedron about z; others give a along x and b in the xy plane.
    private static Mat3 FromAngles(Vec3 angles)
    {
        if (angles.X != angles.Y || angles.Y != angles.Z || angles.X == 90)
            return Lattice.FromParameters(new(1, 1, 1), angles).Vectors;
        double radius = Math.Sqrt(2.0 / 3 * (1 - double.CosPi(angles.X / 180))),
            height = Math.Sqrt(1 - radius * radius),
            y = radius * Math.Sqrt(0.75);
        return Mat3.From([radius, 0, height, -radius / 2, y, height, -radius / 2, -y, height]);
    }

    private Variable? Open(TextLine line, string name)
    {
        string stem = name.TrimEnd("0123456789:+*?".ToCharArray());
        if (Unsupported.Contains(stem))
            throw line.Refuse(
                $"the variable {name} is not supported.",
                "list every atom of the cell, with natom, typat and xred."
            );
        if (!Keywords.Contains(name))
            return Keywords.Contains(stem)
                ? throw line.Refuse(
                    $"{name} gives one dataset a structure of its own.",
                    "keep one structure, without dataset numbers."
                )
                : null;
        return variables.TryAdd(name, new(line, []))
            ? variables[name]
            : throw line.Refuse($"{name} is given twice.", "keep one of them.");
    }

    private StructureFile ToStructure()
    {
        var warnings = new List<string>();
        int count = Values("natom", 1)?[0].Count(0, "natom") ?? 1,
            types = Values("ntypat", 1)?[0].Count(0, "ntypat") ?? 1;
        var species = new List<Species>();
        foreach (var number in Values("znucl", types) ?? throw CellText.Missing(path, "znucl", "ABINIT"))
            species.Add(Species.Next(species, Species.RequireElement(number, number.Integer(0, "znucl"))));
        if (Values("amu", types) is { } masses)
            species = [.. species.Zip(masses, (kind, mass) => kind.WithMass(mass.Real(0, "amu"), mass, warnings))];
        var kinds = Values("typat", count)?.Select(type => type.Pick(0, species, "typat"))
            ?? (types == 1 ? Enumerable.Repeat(species[0], count) : throw CellText.Missing(path, "typat", "ABINIT"));

        var lattice = ReadLattice();
        string[] given = [.. variables.Keys.Where(name => name[0] == 'x')];
        var positions = given switch
        {
            [] => throw CellText.Missing(path, "xred or xcart", "ABINIT"),
            ["xred"] => Vectors("xred", count)!,
            [var name] => Vectors(name, count)!
                .Select(x => lattice.ToReduced(x * (name == "xangst" ? 1 : variables[name].Unit))),
            _ => throw variables[given[1]]
                .Line.Refuse($"both {given[0]} and {given[1]} give the positions.", "keep one of them."),
        };
        var atoms = kinds
            .Zip(positions, (kind, position) => kind.At(position))
            .WithMoments(Vectors("spinat", count) ?? []);
        return new(path, CellText.ToCrystal(path, lattice, atoms)) { Species = [.. species], Warnings = [.. warnings] };
    }

    private Lattice ReadLattice()
    {
        if (Values("brvltt", 1) is [var bravais] && bravais.Integer(0, "brvltt") < 0)
            throw bravais.Refuse(
                "brvltt -1, with which ABINIT reduces the cell to a primitive one, is not supported.",
                "give the acell, rprim and xred that ABINIT prints."
            );
        foreach (string name in (string[])["rprim", "scalecart"])
            if (variables.TryGetValue(name, out var variable) && variable.Unit != Units.AngstromPerBohr)
                throw variable.Line.Refuse($"a unit after {name} is not supported.", "put the unit after acell.");

        var acell = variables.GetValueOrDefault("acell");
        var line = (acell ?? variables.GetValueOrDefault("rprim") ?? variables.GetValueOrDefault("scalecart"))?.Line
            ?? throw CellText.Missing(path, "acell", "ABINIT");
        Mat3 Scale(string name) => Vectors(name, 1) is [var (x, y, z)] ? Mat3.Diagonal(x, y, z) : Mat3.Identity;
        var shape =
            Vectors("rprim", 3) is [var a, var b, var c] ? new(a, b, c)
            : Vectors("angdeg", 1) is [var angles] ? line.Blame(() => FromAngles(angles))
            : Mat3.Identity;
        return line.ToLattice((acell?.Unit ?? Units.AngstromPerBohr) * Scale("acell") * shape * Scale("scalecart"));
    }

    private Vec3[]? Vectors(string name, int count) =>
        Values(name, 3 * count)
            ?.Select(value => value.Expression(0, name))
            .Chunk(3)
            .Select(row => Vec3.From(row))
            .ToArray();

    /// <summary>Exactly so many values of a variable, with n*x and *x expanded; null if it is not given.</summary>
    private List<TextLine>? Values(string name, int count)
    {
        if (!variables.TryGetValue(name, out var variable))
            return null;
        var values = new List<TextLine>();
        foreach (var word in variable.Values.TakeWhile(_ => values.Count <= count))
        {
            if (word.Text.Split('*') is not [var times, var value])
                values.Add(word);
            else
                values.AddRange(
                    Enumerable.Repeat(
                        word with
                        {
                            Text = value,
                        },
                        times == ""
                            ? count - values.Count
                            : Math.Clamp(word.ParseInteger(times, "the repeat count"), 0, count + 1)
                    )
                );
        }

        return values.Count == count
            ? values
            : throw variable.Line.Refuse(
                $"{name} needs {count} values, but has {(values.Count > count ? "more" : values.Count)}.",
                "correct it, or natom and ntypat."
            );
    }

    private sealed record Variable(TextLine Line, List<TextLine> Values)
    {
        /// <summary>Å in its unit, if it is a length.</summary>
        public double Unit { get; set; } = Units.AngstromPerBohr;
    }
}
