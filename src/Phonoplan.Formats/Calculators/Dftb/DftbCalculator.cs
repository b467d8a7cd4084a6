using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>DFTB+: the gen format in, results.tag out.</summary>
internal sealed class DftbCalculator : ICalculator
{
    // DFTB+ computes in bohr and converts with an older Bohr radius, so its Å is not quite ours.
    private const double Angstrom = Units.AngstromPerBohr / 0.529177249;

    public string Name => "dftbp";

    public string Title => "DFTB+";

    public string DefaultCellFile => "geo.gen";

    public StructureFile ReadStructure(string path)
    {
        using var source = TextSource.Open(path);
        var head = source.RequireContent("the number of atoms");
        int count = head.Count(0, "the number of atoms");
        string kind = head.Word(1, "the type of geometry").ToUpperInvariant();
        if (kind is not ("S" or "F"))
            throw head.Refuse(
                $"a geometry of type {kind} is not a crystal.",
                "use S or F, with an origin and three lattice vectors."
            );

        var names = source.RequireContent("the species");
        var species = new List<Species>();
        foreach (string name in names.Words)
            species.Add(Species.Next(species, Species.RequireElement(names, name), name));
        var rows = source.Rows(count, "the last atom");
        var origin = source.RequireContent("the origin");
        origin.Reals(3, "the origin, which follows the last atom,");
        var lattice = origin.ToLattice(Angstrom * source.Matrix("the lattice vector"));
        Vec3 Reduced(Vec3 position) => kind == "F" ? position : lattice.ToReduced(Angstrom * position);
        var atoms = rows.Select(row => row.Pick(1, species, "the species").At(Reduced(row.Vector(2, "the position"))));
        return new(path, CellText.ToCrystal(path, lattice, atoms)) { Species = [.. species] };
    }

    public string SupercellName(string? number, string? tag = null) =>
        CellText.Numbered(CellText.Tagged("geo.gen", tag) + "S", number);

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            var species = new SpeciesTable(crystal, source);
            output.Line($"{crystal.Count} S\n{string.Join(' ', species.All.Select(kind => kind.Data ?? kind.Label))}");
            for (int i = 0; i < crystal.Count; i++)
                output.Line($"{i + 1, 5} {species.TypeOf[i] + 1, 2} {crystal.CartesianPosition(i) / Angstrom, 21:F15}");
            output.Line(" 0.0 0.0 0.0");
            output.WriteRows(1 / Angstrom * crystal.Lattice.Vectors);
        });

    /// <summary>Each entry is a line "name :type:rank:shape" and then its values, in atomic units.</summary>
    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var output = new CalculatorOutput(path, []);
        bool isTagged = false;
        while (source.NextContent() is { } line)
        {
            if (line.Text.Split(':') is not [var name, "real", _, var shape])
                continue;
            isTagged = true;
            ImmutableArray<Vec3> Vectors(double unit, string what)
            {
                int count = line.With(shape).Spaced(",").Count(1, "the number of atoms");
                return CellText.Rows(count, () => unit * source.RequireWholeRow(what).Vector(0, what));
            }
            double Energy() => Units.EvPerHartree * source.RequireContent("the energy").Real(0, "the energy");
            output = name.Trim() switch
            {
                "forces" => output with { Forces = Vectors(Units.EvPerHartree / Units.AngstromPerBohr, "the force") },
                "end_coords" => output with
                {
                    Geometry = new() { Positions = Vectors(Units.AngstromPerBohr, "the position") },
                },
                "extrapolated0_energy" => output with { Energy = Energy() },
                "total_energy" when output.Energy is null => output with { Energy = Energy() },
                _ => output,
            };
        }

        if (!isTagged)
            throw BadRun.Foreign(path, "DFTB+ (results.tag)");
        if (output.Forces.IsEmpty)
            throw BadRun.NoForces(path, "ask for forces in the Analysis block, and run it again.");
        return [output];
    }
}
