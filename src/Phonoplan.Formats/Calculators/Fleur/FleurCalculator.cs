using System.Globalization;
using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>Fleur: the input of its generator inpgen in, FORCES_SORT or FORCES out.</summary>
internal sealed class FleurCalculator : ICalculator
{
    public string Name => "fleur";

    public string Title => "Fleur";

    public string DefaultCellFile => "fleur.in";

    public StructureFile ReadStructure(string path)
    {
        using var source = TextSource.Open(path);
        while (source.Peek() is { IsBlank: true })
            source.Next();
        if (
            source.Peek() is { } title
            && !Namelist.Opens(title)
            && title.Words.Take(3).Count(word => NumberText.IsNumber(word)) < 3
        )
            source.Next();
        var lattice = ReadLattice(source);

        var species = new List<Species>();
        var head = source.RequireContent("the number of atoms");
        if (head.Integer(0, "the number of atoms") < 0)
            throw head.Refuse("atoms that follow from symmetry are not supported.", "list every atom of the cell.");
        var rows = CellText.Rows(head.Count(0, "the number of atoms"), () =>
            source.RequireContent("the last atom").AsList()
        );
        TextLine[] spins = [.. rows.Select(row => row.After(":"))];

        // &factor divides the positions. &shift moves all atoms alike, which changes nothing.
        var (scale, rest) = (Mat3.Identity, new List<string>());
        foreach (var line in source.Lines().Where(line => !line.IsBlank && !line.StartsWith("&shift")))
        {
            if (line.StartsWith("&gen") || line.StartsWith("&sym"))
                throw line.Refuse(
                    "symmetry operations cannot be carried over to a displaced cell.",
                    "remove them, and list every atom."
                );
            if (line.StartsWith("&input"))
                RequireBulk(Namelist.Read(line, source));
            else if (!line.StartsWith("&factor"))
                rest.Add(line.Text);
            else if (line.Spaced("/").Vector(1, "the factor") is var (x, y, z))
                scale *= Mat3.Diagonal(1 / x, 1 / y, 1 / z);
        }

        var atoms = rows.Select(row => SpeciesOf(species, row).At(scale * row.Expressions(1, "the position")));
        var crystal = CellText.ToCrystal(path, lattice, atoms.WithMagneticOrder([.. spins.Select(Moment)]));
        return new(path, crystal)
        {
            Species = [.. species],
            Template = string.Join('\n', rest),
            SiteSettings = [.. spins.Select(spin => spin.IsBlank ? null : $" : {spin.Text.Trim()}")],
        };
    }

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".in");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            crystal = crystal.RightHanded();
            var species = new SpeciesTable(crystal, source);
            string?[] spins = SourceSites.Settings(crystal, source);
            output.Line($"{crystal.Formula}\n");
            output.WriteRows(1 / Units.AngstromPerBohr * crystal.Lattice.Vectors);
            output.Line($"1.0\n1.0 1.0 1.0\n\n{crystal.Count}");
            for (int i = 0; i < crystal.Count; i++)
            {
                string id = species.All[species.TypeOf[i]].Data ?? $"{crystal.Atoms[i].Element.Number}";
                output.Line($"{id, -6} {crystal.Atoms[i].Position, 19:F15}{spins[i] ?? ""}");
            }

            if (source?.Template is { Length: > 0 } settings)
                output.Line($"\n{settings}");
        });

    /// <summary>inpgen puts equivalent atoms together. FORCES has that order, and FORCES_SORT the order of the supercell file.</summary>
    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        var forces = ReadForces(path);
        string name = Path.GetFileName(path),
            twin = Path.Combine(Path.GetDirectoryName(path) ?? "", name.Replace("FORCES", "FORCES_SORT"));
        if (!name.Contains("FORCES", StringComparison.Ordinal) || name.Contains("SORT", StringComparison.Ordinal))
            return [new(path, forces)];
        if (
            InputFile.Find(twin) is { } found
            && ReadForces(found) is var sorted
            && sorted.Length == forces.Length
            && sorted.ToHashSet().SetEquals(forces)
        )
            return [new(path, sorted)];
        string warning =
            $"{path}: FORCES lists the atoms in Fleur's own order, which is wrong here if inpgen regrouped them by symmetry. "
            + "Give FORCES_SORT, or keep it beside this file.";
        return [new(path, forces) { Warnings = [warning] }];
    }

    /// <summary>Each force, in hartree/bohr, is followed by the word "force", on its own line or the next.</summary>
    private static ImmutableArray<Vec3> ReadForces(string path)
    {
        using var source = TextSource.Open(path);
        var forces = new List<Vec3>();
        TextLine? numbers = null;
        while (source.NextContent() is { } line)
        {
            if (
                line.Words.Length > 4
                || (forces.Count == 0 && !NumberText.IsNumber(line.Words[0]) && numbers is null && !line.Contains(","))
            )
                throw BadRun.Foreign(path, "Fleur (FORCES)");
            if (line.Words.Length >= 3 || (forces.Count > 0 && !line.StartsWith("force")))
                numbers = numbers is null ? line : throw BadRun.Unfinished(source);
            if (!line.Contains("force"))
                continue;
            forces.Add(Units.EvPerHartree / Units.AngstromPerBohr * (numbers ?? line).Vector(0, "the force"));
            numbers = null;
        }

        if (numbers is not null)
            throw BadRun.Unfinished(source);
        return forces.Count > 0
            ? [.. forces]
            : throw BadRun.NoForces(path, "run it again with l_f=\"T\" and f_level=\"0\" or higher.");
    }

    private static Vec3 Moment(TextLine spin) =>
        spin.Text.Trim().ToLowerInvariant() switch
        {
            "" => default,
            "up" => new(0, 0, 1),
            "down" => new(0, 0, -1),
            _ when spin.Words.Length == 3 => spin.Vector(0, "the initial moment"),
            _ => new(0, 0, spin.Real(0, "the initial moment")),
        };

    // The decimals of an identifier such as 13.1 tell species of one element apart.
    private static Species SpeciesOf(List<Species> known, TextLine row)
    {
        double id = row.Real(0, "the atomic number");
        return Species.FindOrAdd(
            known,
            Species.RequireElement(row, (int)id),
            id.ToString(CultureInfo.InvariantCulture)
        );
    }

    private static void RequireBulk(Namelist list)
    {
        if (list.IsTrue("film") || list.IsTrue("cartesian"))
            throw list.Start.Refuse(
                "films and Cartesian positions are not supported.",
                "give a three-dimensional cell with reduced coordinates."
            );
    }

    private static Lattice ReadLattice(TextSource source)
    {
        var line = source.RequireContent("the lattice");
        for (; Namelist.Opens(line); line = source.RequireContent("the lattice"))
        {
            var list = Namelist.Read(line, source);
            if (list.Name == "lattice")
                return NamedLattice(list);
            RequireBulk(list);
        }

        Vec3 Row(string what) => source.RequireContent(what).AsList().Expressions(0, what);
        var vectors = new Mat3(
            line.AsList().Expressions(0, "the lattice vector"),
            Row("the lattice vector"),
            Row("the lattice vector")
        );
        double constant = source.RequireContent("the lattice constant").Expression(0, "the lattice constant");

        // A negative scale stands for its square root, and zero for one.
        static double Factor(double scale) =>
            scale < 0 ? Math.Sqrt(-scale)
            : scale == 0 ? 1
            : scale;
        var (x, y, z) = Row("the scale");
        return line.ToLattice(
            Units.AngstromPerBohr * constant * vectors * Mat3.Diagonal(Factor(x), Factor(y), Factor(z))
        );
    }

    private static Lattice NamedLattice(Namelist list)
    {
        double Length(string key) =>
            (list.Real("a0") ?? 1)
            * Units.AngstromPerBohr
            * (list.Real(key) ?? throw list.Start.Refuse($"&lattice gives no {key}.", "add it."));
        Mat3 Box() => Mat3.Diagonal(Length("a"), Length("b"), Length("c"));
        return list.Start.ToLattice(
            list["latsys"]?.Text.ToLowerInvariant() switch
            {
                "cp" or "sc" or "cub" or "simple-cubic" => Length("a") * Mat3.Identity,
                "cf" or "fcc" or "face-centered-cubic" => Length("a") * Centring.PrimitiveMatrix('F')!.Value,
                "ci" or "bcc" or "body-centered-cubic" => Length("a") * Centring.PrimitiveMatrix('I')!.Value,
                "hp" or "hcp" or "hexagonal" => Mat3.Diagonal(Length("a"), Length("a"), Length("c"))
                    * Mat3.From([0.5, -Math.Sqrt(0.75), 0, 0.5, Math.Sqrt(0.75), 0, 0, 0, 1]),
                "tp" or "st" or "simple-tetragonal" => Mat3.Diagonal(Length("a"), Length("a"), Length("c")),
                "ti" or "bct" or "body-centered-tetragonal" => Centring.PrimitiveMatrix('I')!.Value
                    * Mat3.Diagonal(Length("a"), Length("a"), Length("c")),
                "op" or "simple-orthorhombic" => Box(),
                "of" or "orf" or "face-centered-orthorhombic" => Centring.PrimitiveMatrix('F')!.Value * Box(),
                "oi" or "ori" or "body-centered-orthorhombic" => Centring.PrimitiveMatrix('I')!.Value * Box(),
                "os" or "oc" or "orc" or "base-centered-orthorhombic" => Centring
                    .PrimitiveMatrix('C')!
                    .Value.Transpose() * Box(),
                _ => throw list.Start.Refuse(
                    $"latsys = '{list["latsys"]?.Text}' is not supported.",
                    "use cP, cF, cI, hP, tP, tI, oP, oF, oI or oC, or give the three lattice vectors."
                ),
            }
        );
    }
}
