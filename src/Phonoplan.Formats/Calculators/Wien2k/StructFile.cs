using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>WIEN2k's case.struct, which has fixed columns. A centred cell is read as its conventional cell.</summary>
internal static class StructFile
{
    // What the fixed columns can hold. Lengths are in bohr.
    private const int MostAtoms = 999;
    private const int LongestAxis = 1000;

    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        source.Require("the title");
        var head = source.RequireContent("the lattice type");
        if (!head.Contains("LATTICE"))
            throw CellText.Missing(path, "lattice type in its second line", "WIEN2k");
        string type = head.Text.Trim().ToUpperInvariant().Split("LATTICE")[0].Trim();
        var centring = Translations(head, type);
        int count = SiteCount(head.After("ATOMS").Spaced(":"));
        bool isRelativistic = !source.RequireContent("the mode of calculation").Contains("NREL");
        var lattice = ReadLattice(source.RequireContent("the lattice parameters"), type);

        var species = new List<Species>();
        var atoms = new List<Atom>();
        for (int site = 0; site < count; site++)
        {
            var first = Position(source.RequireContent("the last atom"));
            int copies = source.RequireContent("the multiplicity").After("MULT=").Count(0, "the multiplicity");
            Vec3[] positions =
            [
                first,
                .. CellText.Rows(copies - 1, () => Position(source.RequireContent("the equivalent positions"))),
            ];
            var kind = ReadSpecies(source.RequireContent("the radial mesh"), species);
            atoms.AddRange(from position in positions from shift in centring select kind.At((position + shift).Wrap()));
            source.Rows(3, "the local rotation matrix");
        }

        return new(path, CellText.ToCrystal(path, lattice, atoms))
        {
            Species = [.. species],
            Template = isRelativistic ? null : "NREL",
        };
    }

    public static void Write(TextOutput output, Crystal crystal, StructureFile? source)
    {
        var lengths = crystal.Lattice.Lengths / Units.AngstromPerBohr;
        if (crystal.Count > MostAtoms || lengths.MaxAbs >= LongestAxis)
            throw new RefusalException(
                $"a struct file holds at most {MostAtoms} atoms in a cell under {LongestAxis} bohr.",
                "use a smaller supercell."
            );
        var species = new SpeciesTable(crystal, source);
        output.Line($"{crystal.Formula}\nP   LATTICE,NONEQUIV.ATOMS:{crystal.Count, 3}");
        output.Line($"MODE OF CALC={source?.Template ?? "RELA"}");
        foreach (double value in (double[])[.. lengths.ToArray(), .. crystal.Lattice.Angles.ToArray()])
            output.Write($"{value, 10:F6}");
        output.Line();
        for (int i = 0; i < crystal.Count; i++)
        {
            var atom = crystal.Atoms[i];
            var kind = species.Of(i);
            var (x, y, z) = PrintedPosition(atom.Position);
            output.Line($"ATOM{-(i + 1), 4}: X={x:F8} Y={y:F8} Z={z:F8}\n          MULT= 1          ISPLIT= 8");
            output.Line($"{kind.Data ?? UsualNameAndMesh(kind)}   Z:{(double)atom.Element.Number, 5:F1}");
            output.Line("LOCAL ROT MATRIX:    1.0000000 0.0000000 0.0000000");
            output.Line("                     0.0000000 1.0000000 0.0000000");
            output.Line("                     0.0000000 0.0000000 1.0000000");
        }

        output.Line("   0      NUMBER OF SYMMETRY OPERATIONS");
    }

    // Rounded to eight decimals before it is wrapped, so that nothing prints as 1.00000000.
    private static Vec3 PrintedPosition(Vec3 position)
    {
        const double Steps = 1e8;
        Vec3 rounded = (Steps * position.Wrap()).Round();
        return (rounded / Steps).Wrap();
    }

    // The count has three columns, and the number of the space group may touch it.
    private static int SiteCount(TextLine rest)
    {
        bool fillsItsColumns = rest.Text is [' ', _, _, >= '0' and <= '9', ..];
        var count = fillsItsColumns ? rest.With(rest.Text[..4]) : rest;
        return count.Count(0, "the number of atoms");
    }

    private static string UsualNameAndMesh(Species kind) =>
        Name(kind.Element, kind.Label) + Mesh(points: 781, first: FirstRadius(kind.Element), radius: 2);

    // A name has ten columns. The symbol fills the first two, and the rest sets atoms of one element apart.
    private static string Name(Element element, string label)
    {
        string suffix = label.StartsWith(element.Symbol, StringComparison.OrdinalIgnoreCase)
            ? label[element.Symbol.Length..]
            : "";
        return $"{element.Symbol, -2}{suffix, -8}"[..10];
    }

    /// <summary>Where the radial mesh starts, in bohr. A heavier nucleus needs it further in.</summary>
    private static double FirstRadius(Element element) =>
        element.Number switch
        {
            <= 18 => 1e-4,
            <= 36 => 5e-5,
            <= 71 => 1e-5,
            _ => 5e-6,
        };

    private static string Mesh(int points, double first, double radius) =>
        FormattableString.Invariant($" NPT={points, 5}  R0={first, 10:F8} RMT={radius, 10:F5}");

    private static Vec3[] Translations(TextLine line, string type) =>
        type switch
        {
            "P" or "H" or "R" or "S" => [default],
            "F" => [default, new(0, 0.5, 0.5), new(0.5, 0, 0.5), new(0.5, 0.5, 0)],
            "B" => [default, new(0.5, 0.5, 0.5)],
            "CXY" => [default, new(0.5, 0.5, 0)],
            "CYZ" => [default, new(0, 0.5, 0.5)],
            "CXZ" => [default, new(0.5, 0, 0.5)],
            _ => throw line.Refuse($"'{type}' is not a lattice type of WIEN2k.", "use P, F, B, CXY, CYZ, CXZ, R or H."),
        };

    /// <summary>Lengths are always in bohr. As in phonopy, c lies along z and b in the yz plane.</summary>
    private static Lattice ReadLattice(TextLine line, string type)
    {
        double[] parameters = LatticeParameters(line);
        var (a, b, c) = Units.AngstromPerBohr * Vec3.From(parameters);
        var (alpha, beta, gamma) = Vec3.From(parameters.AsSpan(3));

        // An R cell gives the hexagonal a and c, and positions in the rhombohedral basis.
        if (type == "R")
        {
            double x = a / (2 * Math.Sqrt(3));
            return line.ToLattice(Mat3.From([x, -a / 2, c / 3, x, a / 2, c / 3, -2 * x, 0, c / 3]));
        }

        // The usual orientation puts the first vector along x, so vectors and axes are both taken in reverse.
        var angles = new Vec3(type == "H" ? 120 : gamma, beta, alpha);
        var reversed = line.Blame(() => Lattice.FromParameters(new(c, b, a), angles)).Vectors;
        var reverse = Mat3.From([0, 0, 1, 0, 1, 0, 1, 0, 0]);
        return line.ToLattice(reverse * reversed * reverse);
    }

    // Six fields, which touch when a number has three digits before its point.
    private static double[] LatticeParameters(TextLine line)
    {
        const string What = "the lattice parameter";
        const int Count = 6;
        const int Width = 10;
        if (line.Words.Length == Count || line.Text.Length < Count * Width)
            return line.Reals(Count, What);
        return [.. Enumerable.Range(0, Count).Select(i => line.ParseReal(line.Text.AsSpan(Width * i, Width), What))];
    }

    private static Vec3 Position(TextLine line) =>
        new(
            line.After("X=").Real(0, "the position"),
            line.After("Y=").Real(0, "the position"),
            line.After("Z=").Real(0, "the position")
        );

    private static Species ReadSpecies(TextLine line, List<Species> known)
    {
        var element = Species.RequireElement(line, line.After("Z:").Integer(0, "the atomic number"));
        string mesh = Mesh(
            line.After("NPT=").Integer(0, "NPT"),
            line.After("R0=").Real(0, "R0"),
            line.After("RMT=").Real(0, "RMT")
        );
        string label = line.Text[..line.Text.IndexOf("NPT=", StringComparison.OrdinalIgnoreCase)].Replace(" ", "");
        return Species.FindOrAdd(known, element, Name(element, label) + mesh, label);
    }
}
