using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// The structure in an ABINIT input: keywords followed by values, with repeats (3*1.0), expressions and units.
/// </summary>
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
        var words = Unquoted(source, []).SelectMany(line => line.With(line.Text.Replace('=', ' ')).AsList().EachWord());
        foreach (var word in words)
        {
            string name = word.Text.ToLowerInvariant();
            bool isValue = !char.IsLetter(name[0]) || name.StartsWith("sqrt(", StringComparison.Ordinal);
            if (isValue)
                current?.Values.Add(word);
            else if (current is not null && UnitNamed(name) is { } unit)
                current.Unit = unit;
            else
                current = Open(word, name);
        }
    }

    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        return new AbinitInput(source).ToStructure();
    }

    public static Element ElementOf(TextLine znucl) => Species.RequireElement(znucl, znucl.Integer(0, "znucl"));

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
                using var inner = OpenIncluded(line, name, included);
                foreach (var innerLine in Unquoted(inner, included))
                    yield return innerLine;
                continue;
            }

            // Every second part lies between quotation marks.
            int firstOutside = inString ? 1 : 0;
            yield return line.With(string.Join(' ', parts.Where((_, i) => i % 2 == firstOutside)));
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

    private static TextSource OpenIncluded(TextLine line, string name, HashSet<string> included)
    {
        string file = InputFile.Find(Path.Combine(Path.GetDirectoryName(line.Path) ?? "", name))
            ?? throw line.Refuse(
                $"the included file '{name}' is missing, and may hold a part of the structure.",
                "put it beside this file."
            );
        if (!included.Add(Path.GetFullPath(file)))
            throw line.Refuse($"'{name}' is included twice, or includes itself.", "include it once.");
        return TextSource.Open(file);
    }

    /// <summary>Å in the unit of length that a word names, or null.</summary>
    private static double? UnitNamed(string name) =>
        name switch
        {
            "bohr" or "bohrs" or "au" => Units.AngstromPerBohr,
            "nm" => 10,
            _ when name.StartsWith("angdeg", StringComparison.Ordinal) => null,
            _ when name.StartsWith("ang", StringComparison.Ordinal) => 1,
            _ => null,
        };

    // Three equal angles give a rhombohedron about z; others give a along x and b in the xy plane.
    private static Mat3 FromAngles(Vec3 angles)
    {
        if (angles.X != angles.Y || angles.Y != angles.Z || angles.X == 90)
            return Lattice.FromParameters(new(1, 1, 1), angles).Vectors;
        double radius = Math.Sqrt(2.0 / 3 * (1 - double.CosPi(angles.X / 180)));
        double height = Math.Sqrt(1 - radius * radius);
        double y = radius * Math.Sqrt(0.75);
        return Mat3.From([radius, 0, height, -radius / 2, y, height, -radius / 2, -y, height]);
    }

    /// <summary>The variable that a name begins; null for one that is not about the structure.</summary>
    private Variable? Open(TextLine line, string name)
    {
        string stem = name.TrimEnd("0123456789:+*?".ToCharArray());
        if (Unsupported.Contains(stem))
            throw line.Refuse(
                $"the variable {name} is not supported.",
                "list every atom of the cell, with natom, typat and xred."
            );
        if (!Keywords.Contains(stem))
            return null;
        if (name != stem)
            throw line.Refuse(
                $"{name} gives one dataset a structure of its own.",
                "keep one structure, without dataset numbers."
            );
        if (!variables.TryAdd(name, new(line, [])))
            throw line.Refuse($"{name} is given twice.", "keep one of them.");
        return variables[name];
    }

    private StructureFile ToStructure()
    {
        var warnings = new List<string>();
        int count = CountOf("natom");
        var species = ReadSpecies(warnings);
        var kinds = ReadKinds(species, count);
        var lattice = ReadLattice();
        var atoms = kinds
            .Zip(ReadPositions(lattice, count), (kind, position) => kind.At(position))
            .WithMoments(Vectors("spinat", count) ?? []);
        return new(path, CellText.ToCrystal(path, lattice, atoms)) { Species = [.. species], Warnings = [.. warnings] };
    }

    private int CountOf(string name) => Values(name, 1)?[0].Count(0, name) ?? 1;

    private InputException Missing(string what) => CellText.Missing(path, what, "ABINIT");

    private List<Species> ReadSpecies(List<string> warnings)
    {
        int types = CountOf("ntypat");
        var species = new List<Species>();
        foreach (var number in Values("znucl", types) ?? throw Missing("znucl"))
            species.Add(Species.Next(species, ElementOf(number)));
        if (Values("amu", types) is not { } masses)
            return species;
        return [.. species.Zip(masses, (kind, mass) => kind.WithMass(mass.Real(0, "amu"), mass, warnings))];
    }

    private IEnumerable<Species> ReadKinds(List<Species> species, int count)
    {
        if (Values("typat", count) is { } types)
            return types.Select(type => type.Pick(0, species, "typat"));
        if (species.Count > 1)
            throw Missing("typat");
        return Enumerable.Repeat(species[0], count);
    }

    private IEnumerable<Vec3> ReadPositions(Lattice lattice, int count)
    {
        string[] given = [.. variables.Keys.Where(name => name is "xred" or "xcart" or "xangst")];
        if (given is [])
            throw Missing("xred or xcart");
        if (given is [var first, var second, ..])
            throw variables[second].Line.Refuse($"both {first} and {second} give the positions.", "keep one of them.");

        var positions = Vectors(given[0], count)!;
        if (given is ["xred"])
            return positions;
        double unit = given is ["xangst"] ? 1 : variables["xcart"].Unit;
        return positions.Select(position => lattice.ToReduced(position * unit));
    }

    private Lattice ReadLattice()
    {
        if (Values("brvltt", 1) is [var bravais] && bravais.Integer(0, "brvltt") < 0)
            throw bravais.Refuse(
                "brvltt -1, with which ABINIT reduces the cell to a primitive one, is not supported.",
                "give the acell, rprim and xred that ABINIT prints."
            );
        foreach (string name in (string[])["rprim", "scalecart"])
        {
            if (variables.TryGetValue(name, out var variable) && variable.Unit != Units.AngstromPerBohr)
                throw variable.Line.Refuse($"a unit after {name} is not supported.", "put the unit after acell.");
        }

        var acell = variables.GetValueOrDefault("acell");
        var first = acell ?? variables.GetValueOrDefault("rprim") ?? variables.GetValueOrDefault("scalecart");
        var line = first?.Line ?? throw Missing("acell");
        Mat3 Scale(string name) => Vectors(name, 1) is [var (x, y, z)] ? Mat3.Diagonal(x, y, z) : Mat3.Identity;
        var shape = ReadShape(line);
        double unit = acell?.Unit ?? Units.AngstromPerBohr;
        return line.ToLattice(unit * Scale("acell") * shape * Scale("scalecart"));
    }

    private Mat3 ReadShape(TextLine line)
    {
        if (Vectors("rprim", 3) is [var a, var b, var c])
            return new(a, b, c);
        if (Vectors("angdeg", 1) is [var angles])
            return line.Blame(() => FromAngles(angles));
        return Mat3.Identity;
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
            {
                values.Add(word);
                continue;
            }

            // One value too many is enough for a refusal.
            int repeats =
                times == ""
                    ? count - values.Count
                    : Math.Clamp(word.ParseInteger(times, "the repeat count"), 0, count + 1);
            values.AddRange(Enumerable.Repeat(word.With(value), repeats));
        }

        if (values.Count == count)
            return values;
        string found = values.Count > count ? "more" : $"{values.Count}";
        throw variable.Line.Refuse(
            $"{name} needs {count} values, but has {found}.",
            "correct it, or natom and ntypat."
        );
    }

    private sealed record Variable(TextLine Line, List<TextLine> Values)
    {
        /// <summary>Å in its unit, if it is a length.</summary>
        public double Unit { get; set; } = Units.AngstromPerBohr;
    }
}
