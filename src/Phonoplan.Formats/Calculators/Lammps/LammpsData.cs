using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>A LAMMPS data file without bonds. The charge of a type, if it has one, is kept as its species' data.</summary>
internal sealed class LammpsData
{
    private const string TypeLabels = "Atom Type Labels";

    private readonly string path;
    private readonly List<TextLine> header = [];
    private readonly Dictionary<string, (TextLine Heading, List<TextLine> Rows)> sections = new(
        StringComparer.OrdinalIgnoreCase
    );
    private readonly List<string> warnings = [];

    private LammpsData(TextSource source)
    {
        path = source.Path;
        source.Require("the title");
        var rows = header;
        foreach (var line in source.Lines())
        {
            if (line.WithoutComment().Words is not [var first, ..] words)
                continue;
            if (char.IsLetter(first[0]) && !words.Any(word => NumberText.IsNumber(word)))
                sections[string.Join(' ', words)] = (line, rows = []);
            else
                rows.Add(line);
        }
    }

    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        return new LammpsData(source).ToStructure();
    }

    /// <summary>LAMMPS wants a along x, b in the xy plane, c above it, and tilts of at most half a side. A left-handed cell is mirrored.</summary>
    public static void Write(TextOutput output, Crystal crystal, StructureFile? source)
    {
        var turn = AtomMatch.Frame(crystal.Lattice).Transpose();
        var (a, b, c) = crystal.Lattice.Vectors * turn;
        static double Steps(double tilt, double side) =>
            Math.Abs(tilt) < (0.5 + 1e-12) * side ? 0 : Math.Round(tilt / side);
        c -= Steps(c.Y, b.Y) * b;
        (b, c) = (b - Steps(b.X, a.X) * a, c - Steps(c.X, a.X) * a);
        static double Tilt(double tilt, double side) =>
            Math.Abs(tilt) < 1e-12 ? 0 : Math.Clamp(tilt, -side / 2, side / 2);
        var box = new Lattice(Mat3.From([a.X, 0, 0, Tilt(b.X, a.X), b.Y, 0, Tilt(c.X, a.X), Tilt(c.Y, b.Y), c.Z]));

        var species = new SpeciesTable(crystal, source);
        output.Line($"# {crystal.Formula}\n\n{crystal.Count} atoms\n{species.All.Count} atom types\n");
        output.Line(
            $"0.0 {a.X} xlo xhi\n0.0 {b.Y} ylo yhi\n0.0 {c.Z} zlo zhi\n{box.Vectors[1, 0]} {box.Vectors[2, 0]} {box.Vectors[2, 1]} xy xz yz"
        );
        if (source?.Template is { } labels)
            output.Line($"\n{TypeLabels}\n\n{labels}");
        output.Line("\nMasses\n");
        foreach (var (type, kind) in species.All.Index())
            output.Line($"{type + 1} {kind.Mass} # {kind.Element.Symbol}");
        bool isCharged = species.All.Any(kind => kind.Data is not null);
        output.Line($"\nAtoms # {(isCharged ? "charge" : "atomic")}\n");
        for (int i = 0; i < crystal.Count; i++)
        {
            var position = box.ToCartesian(box.ToReduced(crystal.CartesianPosition(i) * turn).Wrap());
            output.Line(
                $"{i + 1} {species.TypeOf[i] + 1}{(isCharged ? " " + (species.All[species.TypeOf[i]].Data ?? "0") : "")} {position, 20:F15}"
            );
        }
    }

    private TextLine? Find(string keyword) =>
        header
            .Select(line => line.WithoutComment())
            .FirstOrDefault(line =>
                string.Join(' ', line.Words).EndsWith(" " + keyword, StringComparison.OrdinalIgnoreCase)
            );

    private TextLine Require(string keyword) =>
        Find(keyword) ?? throw CellText.Missing(path, $"line '{keyword}'", "LAMMPS");

    private List<TextLine> Rows(string section) => sections.GetValueOrDefault(section).Rows ?? [];

    private StructureFile ToStructure()
    {
        int count = Require("atoms").Count(0, "the number of atoms");
        if (Find("bonds") is { } bonds && bonds.Integer(0, "the number of bonds") > 0)
            throw bonds.Refuse(
                "bonds cannot be carried over to a supercell.",
                "use a potential without a fixed topology."
            );
        if (!sections.TryGetValue("Atoms", out var section))
            throw CellText.Missing(path, "Atoms section", "LAMMPS");
        if (section.Rows.Count != count)
            throw section.Heading.Refuse(
                $"the header says {count} atoms, but {section.Rows.Count} are listed.",
                "correct one of the two."
            );

        var lattice = ReadLattice();
        var (species, labels) = ReadSpecies();
        var rows = section
            .Rows.Select(row => row.WithoutComment())
            .OrderBy(row => row.Integer(0, "the atom's id"))
            .ToList();
        var (typeAt, chargeAt, positionAt) = Columns(section.Heading, rows[0]);
        var atoms = rows.ConvertAll(row =>
        {
            int type = Array.IndexOf(labels, row.Word(typeAt, "the type")) is var named and >= 0
                ? named
                : species.IndexOf(row.Pick(typeAt, species, "the type"));
            string? charge = chargeAt < 0 ? null : TextOutput.Float(row.Real(chargeAt, "the charge"));
            if (species[type].Data is { } earlier && earlier != charge)
                throw row.Refuse("atoms of one type have different charges.", "give each charge its own type.");
            species[type] = species[type] with { Data = charge };
            return species[type].At(lattice.ToReduced(row.Vector(positionAt, "the position")));
        });
        return new(path, CellText.ToCrystal(path, lattice, atoms))
        {
            Species = [.. species],
            Warnings = [.. warnings],
            Template = labels.All(label => label is not null)
                ? string.Join('\n', labels.Select((label, type) => $"{type + 1} {label}"))
                : null,
        };
    }

    // Without a comment after Atoms, the style shows in the number of columns, to which image flags add three.
    private static (int Type, int Charge, int Position) Columns(TextLine heading, TextLine first) =>
        (heading.After("#").Words.FirstOrDefault()?.ToLowerInvariant(), first.Words.Length) switch
        {
            ("atomic", _) or (null, 5 or 8) => (1, -1, 2),
            ("charge", _) or (null, 6 or 9) => (1, 2, 3),
            ("full", _) or (null, 7 or 10) => (2, 3, 4),
            ("molecular" or "bond" or "angle", _) => (2, -1, 3),
            _ => throw first.Refuse(
                "the atom style is unknown or not supported.",
                "write 'Atoms # atomic' or 'Atoms # charge', with the columns of that style."
            ),
        };

    private Lattice ReadLattice()
    {
        const string What = "the box";
        if (Find("avec") is { } first)
            return first.ToLattice(
                new(first.Vector(0, What), Require("bvec").Vector(0, What), Require("cvec").Vector(0, What))
            );
        double Side(char axis) =>
            Require($"{axis}lo {axis}hi").Real(1, What) - Require($"{axis}lo {axis}hi").Real(0, What);
        var (xy, xz, yz) = Find("xy xz yz")?.Vector(0, "the tilt") ?? default;
        return Require("xlo xhi").ToLattice(Mat3.From([Side('x'), 0, 0, xy, Side('y'), 0, xz, yz, Side('z')]));
    }

    /// <summary>A type's element is named by its label or by the comment after its mass; failing both, the mass tells it.</summary>
    private (List<Species>, string?[] Labels) ReadSpecies()
    {
        var types = Require("atom types");
        var (species, labels) = (new List<Species>(), new string?[types.Count(0, "the number of types")]);
        for (int type = 0; type < labels.Length; type++)
        {
            string number = $"{type + 1}";
            string? label = labels[type] = Rows(TypeLabels)
                .Find(row => row.Words[0] == number)
                ?.WithoutComment()
                .Word(1, "the label");
            var mass = Rows("Masses").Find(row => row.Words[0] == number || row.Words[0] == label);
            var element = Species.ElementOf(label ?? "")
                ?? Species.ElementOf(mass?.After("#").Text.Trim() ?? "")
                ?? ElementByMass(mass, type)
                ?? throw (mass ?? types).Refuse(
                    $"the element of atom type {number} is unknown.",
                    "name it after its line in Masses, as in '1 28.0855 # Si'."
                );
            var kind = Species.Next(species, element);
            species.Add(mass is null ? kind : kind.WithMass(mass.WithoutComment().Real(1, "the mass"), mass, warnings));
        }

        return (species, labels);
    }

    private Element? ElementByMass(TextLine? line, int type)
    {
        if (line?.WithoutComment().Real(1, "the mass") is not { } mass || mass == 1)
            return null;
        var nearest = Enumerable.Range(1, 96).Select(Element.Find).MinBy(element => Math.Abs(element!.Mass - mass))!;
        if (Math.Abs(nearest.Mass - mass) > 0.06)
            return null;
        warnings.Add(line.Note($"atom type {type + 1} has no name, and is taken to be {nearest} from its mass."));
        return nearest;
    }
}
