using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>Reads a LAMMPS data file without bonds.</summary>
internal sealed class LammpsData
{
    public const string TypeLabels = "Atom Type Labels";

    // In e. Charge equilibration leaves noise below this on atoms that are alike.
    private const double ChargeTolerance = 1e-4;

    // A mass names an element up to curium if it is this close to the standard one, in amu, as one decimal is.
    private const double MassTolerance = 0.06;
    private const int HeaviestElement = 96;

    private static readonly string[] UsedSections = [TypeLabels, "Masses", "Atoms", "Velocities"];

    private readonly string path;
    private readonly LammpsUnits? statedUnits;
    private readonly LammpsUnits units;
    private readonly List<TextLine> header = [];
    private readonly Dictionary<string, (TextLine Heading, List<TextLine> Rows)> sections = new(
        StringComparer.OrdinalIgnoreCase
    );
    private readonly List<string> warnings = [];

    private LammpsData(TextSource source)
    {
        path = source.Path;
        statedUnits = LammpsUnits.InTitle(source.Require("the title"));
        units = statedUnits ?? LammpsUnits.Metal;
        var rows = header;
        foreach (var line in source.Lines())
        {
            if (line.WithoutComment().Words is not [var first, ..] words)
                continue;
            bool isHeading = char.IsLetter(first[0]) && !words.Any(word => NumberText.IsNumber(word));
            if (isHeading)
            {
                rows = [];
                sections[string.Join(' ', words)] = (line, rows);
            }
            else
                rows.Add(line);
        }
    }

    public static StructureFile Read(string path)
    {
        using var source = TextSource.Open(path);
        return new LammpsData(source).ToStructure();
    }

    /// <summary>The line of the header that ends in a keyword, such as "atom types".</summary>
    private TextLine? Find(string keyword)
    {
        bool EndsInKeyword(TextLine line) =>
            string.Join(' ', line.Words).EndsWith(" " + keyword, StringComparison.OrdinalIgnoreCase);
        return header.Select(line => line.WithoutComment()).FirstOrDefault(EndsInKeyword);
    }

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
        var style = LammpsAtomStyle.Of(section.Heading, rows, species.Count);
        var sites = rows.ConvertAll(row => ReadSite(row, style, species, labels));
        Vec3 PositionOn(TextLine row) => lattice.ToReduced(units.Length * row.Vector(style.PositionAt, "the position"));
        var atoms = KindsByCharge(sites, species, section.Heading)
            .Zip(rows, (kind, row) => kind.At(PositionOn(row)))
            .WithMoments(style.HasSpin ? rows.ConvertAll(row => ReadSpin(row, style)) : []);
        foreach (var (name, (heading, _)) in sections)
        {
            if (!UsedSections.Contains(name, StringComparer.OrdinalIgnoreCase))
                warnings.Add(heading.NoteLeftOut($"the section {name}"));
        }
        return new(path, CellText.ToCrystal(path, lattice, atoms))
        {
            Species = [.. species],
            Warnings = [.. warnings],
            Layout = new LammpsLayout(statedUnits, style, [.. sites]),
            Template = labels.All(label => label is not null)
                ? string.Join('\n', labels.Select((label, type) => $"{type + 1} {label}"))
                : null,
        };
    }

    private static LammpsSite ReadSite(TextLine row, LammpsAtomStyle style, List<Species> types, string?[] labels)
    {
        int labelled = Array.IndexOf(labels, row.Word(style.TypeAt, "the type"));
        return new(
            Type: labelled >= 0 ? labelled : types.IndexOf(row.Pick(style.TypeAt, types, "the type")),
            Molecule: style.HasMolecule ? row.Integer(1, "the molecule") : 0,
            Charge: style.HasCharge ? row.Real(style.TypeAt + 1, "the charge") : 0
        );
    }

    // A direction follows the position, and then the size in Bohr magnetons.
    private static Vec3 ReadSpin(TextLine row, LammpsAtomStyle style)
    {
        var direction = row.Vector(style.PositionAt + 3, "the spin");
        return direction == default
            ? default
            : row.Real(style.PositionAt + 6, "the spin") / direction.Length * direction;
    }

    /// <summary>The species of each atom. Atoms of one type with different charges get labels of their own.</summary>
    private List<Species> KindsByCharge(List<LammpsSite> sites, List<Species> types, TextLine heading)
    {
        var known = new List<Species>(types);
        var distinct = new List<(LammpsSite Site, Species Kind)>();
        Species KindOf(LammpsSite site)
        {
            bool IsAlike(LammpsSite other) =>
                other.Type == site.Type && units.Charge * Math.Abs(other.Charge - site.Charge) < ChargeTolerance;
            if (distinct.Find(earlier => IsAlike(earlier.Site)).Kind is { } found)
                return found;
            var kind = types[site.Type];
            if (distinct.Exists(earlier => earlier.Site.Type == site.Type))
            {
                kind = kind with { Label = Species.Next(known, kind.Element).Label };
                known.Add(kind);
            }
            distinct.Add((site, kind));
            return kind;
        }

        var kinds = sites.ConvertAll(KindOf);
        if (known.Count > types.Count)
            warnings.Add(
                heading.Note(
                    "atoms of one type have different charges. Supercells keep them, but the symmetry is found "
                        + "without them; if they lower it, use --nosym."
                )
            );
        return kinds;
    }

    private Lattice ReadLattice()
    {
        const string What = "the box";
        if (Find("avec") is { } a)
        {
            var vectors = new Mat3(a.Vector(0, What), Require("bvec").Vector(0, What), Require("cvec").Vector(0, What));
            return a.ToLattice(units.Length * vectors);
        }

        double Side(char axis)
        {
            var bounds = Require($"{axis}lo {axis}hi");
            return bounds.Real(1, What) - bounds.Real(0, What);
        }
        var (xy, xz, yz) = Find("xy xz yz")?.Vector(0, "the tilt") ?? default;
        return Require("xlo xhi")
            .ToLattice(units.Length * Mat3.From([Side('x'), 0, 0, xy, Side('y'), 0, xz, yz, Side('z')]));
    }

    /// <summary>
    /// A type's element is named by its label or by the comment after its mass; failing both, the mass tells it.
    /// </summary>
    private (List<Species>, string?[] Labels) ReadSpecies()
    {
        var types = Require("atom types");
        var species = new List<Species>();
        var labels = new string?[types.Count(0, "the number of types")];
        for (int type = 0; type < labels.Length; type++)
        {
            string number = $"{type + 1}";
            string? label = Rows(TypeLabels).Find(row => row.Words[0] == number)?.WithoutComment().Word(1, "the label");
            labels[type] = label;
            var mass = Rows("Masses").Find(row => row.Words[0] == number || row.Words[0] == label);
            var element = Species.ElementOf(label ?? "")
                ?? Species.ElementOf(mass?.After("#").Text.Trim() ?? "")
                ?? ElementByMass(mass, type)
                ?? throw (mass ?? types).Refuse(
                    $"the element of atom type {number} is unknown.",
                    "name it after its line in Masses, as in '1 28.0855 # Si'."
                );
            var kind = Species.Next(species, element);
            species.Add(mass is null ? kind : kind.WithMass(MassOn(mass), mass, warnings));
        }

        return (species, labels);
    }

    private double MassOn(TextLine line) => units.Mass * line.WithoutComment().Real(1, "the mass");

    private Element? ElementByMass(TextLine? line, int type)
    {
        if (line is null)
            return null;
        double mass = MassOn(line);
        var elements = Enumerable.Range(1, HeaviestElement).Select(number => Element.Find(number)!);
        var nearest = elements.MinBy(element => Math.Abs(element.Mass - mass))!;
        bool isPlaceholder = mass == 1;
        if (isPlaceholder || Math.Abs(nearest.Mass - mass) > MassTolerance)
            return null;
        warnings.Add(line.Note($"atom type {type + 1} has no name, and is taken to be {nearest} from its mass."));
        return nearest;
    }
}
