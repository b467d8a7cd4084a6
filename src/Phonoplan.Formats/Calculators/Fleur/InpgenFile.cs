using System.Globalization;
using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The input of Fleur's generator inpgen: a title, the lattice, the atoms and further namelists.</summary>
internal static class InpgenFile
{
    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        SkipTitle(source);
        var lattice = ReadLattice(source);
        var rows = ReadAtomRows(source);
        var (scale, settings) = ReadTrailingNamelists(source);

        var species = new List<Species>();
        var atoms = rows.Select(row => SpeciesOf(species, row).At(scale * row.Expressions(1, "the position")));
        TextLine[] spins = [.. rows.Select(row => row.After(":"))];
        var crystal = CellText.ToCrystal(path, lattice, atoms.WithMagneticOrder([.. spins.Select(Moment)]));
        return new(path, crystal)
        {
            Species = [.. species],
            Template = settings,
            SiteSettings = [.. spins.Select(spin => spin.IsBlank ? null : $" : {spin.Text.Trim()}")],
        };
    }

    public static void Write(TextOutput output, Crystal crystal, StructureFile? source)
    {
        var species = new SpeciesTable(crystal, source);
        string?[] spins = SourceSites.Settings(crystal, source);
        output.Line($"{crystal.Formula}\n");
        output.WriteRows(1 / Units.AngstromPerBohr * crystal.Lattice.Vectors);
        output.Line($"1.0\n1.0 1.0 1.0\n\n{crystal.Count}");
        for (int i = 0; i < crystal.Count; i++)
        {
            string id = species.Of(i).Data ?? $"{crystal.Atoms[i].Element.Number}";
            output.Line($"{id, -6} {crystal.Atoms[i].Position, 19:F15}{spins[i] ?? ""}");
        }

        if (source?.Template is { Length: > 0 } settings)
            output.Line($"\n{settings}");
    }

    // The title may be missing, so that a namelist or a lattice vector comes first.
    private static void SkipTitle(TextSource source)
    {
        while (source.Peek() is { IsBlank: true })
            source.Next();
        if (source.Peek() is not { } first)
            return;
        bool isVector = first.Words.Take(3).Count(word => NumberText.IsNumber(word)) == 3;
        if (!isVector && !Namelist.Opens(first))
            source.Next();
    }

    private static ImmutableArray<TextLine> ReadAtomRows(TextSource source)
    {
        const string What = "the number of atoms";
        var head = source.RequireContent(What);
        if (head.Integer(0, What) < 0)
            throw head.Refuse("atoms that follow from symmetry are not supported.", "list every atom of the cell.");
        return CellText.Rows(head.Count(0, What), () => source.RequireContent("the last atom").AsList());
    }

    /// <summary>What scales the positions, and the text that is carried over to supercells.</summary>
    private static (Mat3 Scale, string Settings) ReadTrailingNamelists(TextSource source)
    {
        var scale = Mat3.Identity;
        var settings = new List<string>();

        // &shift moves all atoms alike, which changes nothing.
        foreach (var line in source.Lines().Where(line => !line.IsBlank && !line.StartsWith("&shift")))
        {
            if (line.StartsWith("&gen") || line.StartsWith("&sym"))
                throw line.Refuse(
                    "symmetry operations cannot be carried over to a displaced cell.",
                    "remove them, and list every atom."
                );
            if (line.StartsWith("&input"))
                RequireBulk(Namelist.Read(line, source));
            else if (line.StartsWith("&factor"))
            {
                var divisors = line.Spaced("/").Vector(1, "the factor");
                scale *= Mat3.Diagonal(1 / divisors.X, 1 / divisors.Y, 1 / divisors.Z);
            }
            else
                settings.Add(line.Text);
        }

        return (scale, string.Join('\n', settings));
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
        var element = Species.RequireElement(row, (int)id);
        return Species.FindOrAdd(known, element, id.ToString(CultureInfo.InvariantCulture));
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
        while (Namelist.Opens(line))
        {
            var list = Namelist.Read(line, source);
            if (list.Name == "lattice")
                return list.Start.ToLattice(NamedVectors(list));
            RequireBulk(list);
            line = source.RequireContent("the lattice");
        }

        const string What = "the lattice vector";
        Vec3 Row(string what) => source.RequireContent(what).AsList().Expressions(0, what);
        var vectors = new Mat3(line.AsList().Expressions(0, What), Row(What), Row(What));
        double constant = source.RequireContent("the lattice constant").Expression(0, "the lattice constant");
        var (x, y, z) = Row("the scale");
        var scale = Mat3.Diagonal(FactorOf(x), FactorOf(y), FactorOf(z));
        return line.ToLattice(Units.AngstromPerBohr * constant * vectors * scale);
    }

    // A negative scale stands for its square root, and zero for one.
    private static double FactorOf(double scale) =>
        scale switch
        {
            < 0 => Math.Sqrt(-scale),
            0 => 1,
            _ => scale,
        };

    /// <summary>The vectors in Å of a Bravais lattice that is given by name.</summary>
    private static Mat3 NamedVectors(Namelist list)
    {
        double Given(string key) => list.Real(key) ?? throw list.Start.Refuse($"&lattice gives no {key}.", "add it.");
        double Length(string key) => (list.Real("a0") ?? 1) * Units.AngstromPerBohr * Given(key);
        Mat3 Prism() => Mat3.Diagonal(Length("a"), Length("a"), Length("c"));
        Mat3 Box() => Mat3.Diagonal(Length("a"), Length("b"), Length("c"));
        static Mat3 Centred(char letter) => Centring.PrimitiveMatrix(letter)!.Value;
        var hexagonal = Mat3.From([0.5, -Math.Sqrt(0.75), 0, 0.5, Math.Sqrt(0.75), 0, 0, 0, 1]);

        string? name = list["latsys"]?.Text;
        return name?.ToLowerInvariant() switch
        {
            "cp" or "sc" or "cub" or "simple-cubic" => Length("a") * Mat3.Identity,
            "cf" or "fcc" or "face-centered-cubic" => Length("a") * Centred('F'),
            "ci" or "bcc" or "body-centered-cubic" => Length("a") * Centred('I'),
            "hp" or "hcp" or "hexagonal" => Prism() * hexagonal,
            "tp" or "st" or "simple-tetragonal" => Prism(),
            "ti" or "bct" or "body-centered-tetragonal" => Centred('I') * Prism(),
            "op" or "simple-orthorhombic" => Box(),
            "of" or "orf" or "face-centered-orthorhombic" => Centred('F') * Box(),
            "oi" or "ori" or "body-centered-orthorhombic" => Centred('I') * Box(),
            "os" or "oc" or "orc" or "base-centered-orthorhombic" => Centred('C').Transpose() * Box(),
            _ => throw list.Start.Refuse(
                $"latsys = '{name}' is not supported.",
                "use cP, cF, cI, hP, tP, tI, oP, oF, oI or oC, or give the three lattice vectors."
            ),
        };
    }
}
