using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// Extended XYZ, as ASE and machine-learned potentials read and write it. One output may hold a frame for each
/// supercell.
/// </summary>
internal sealed class ExtendedXyzCalculator : ICalculator
{
    public string Name => "extxyz";

    public string Title => "extended XYZ";

    public string DefaultCellFile => "unitcell.xyz";

    public StructureFile ReadStructure(string path)
    {
        using var source = TextSource.Open(path);
        var frame = XyzFrame.Read(source, isOutput: false) ?? throw source.Truncated("the number of atoms");
        if (source.NextContent() is { } more)
            throw more.Refuse(
                "the file goes on after its first structure.",
                "keep only the unit cell, and check its number of atoms."
            );

        var species = new List<Species>();
        var atoms = frame.Atoms(species);
        if (frame.Column("masses") is { } masses)
            atoms = atoms.Zip(frame.Rows, (atom, row) => atom with { Mass = row.Real(masses.First, "the mass") });
        if (frame.Column("initial_magmoms") is { } moments)
            atoms = atoms.WithMoments([.. frame.Rows.Select(row => MomentOn(row, moments.First, moments.Width))]);
        var crystal = CellText.ToCrystal(path, frame.Lattice, atoms);
        return new(path, crystal) { Species = [.. species], Warnings = [.. PassedOver(frame)] };
    }

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".xyz");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output => Write(output, crystal, source));

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var outputs = new List<CalculatorOutput>();
        while (XyzFrame.Read(source, isOutput: true) is { } frame)
            outputs.Add(OutputOf(frame, path));
        if (outputs.Count == 0)
            throw BadRun.Unfinished(source);
        return outputs;
    }

    private static Vec3 MomentOn(TextLine row, int first, int width) =>
        width == 3 ? row.Vector(first, "the moment") : new(0, 0, row.Real(first, "the moment"));

    private static int MomentWidth(Atom atom) =>
        atom.Moment switch
        {
            null => 0,
            { IsCollinear: true } => 1,
            _ => 3,
        };

    private static void Write(TextOutput output, Crystal crystal, StructureFile? source)
    {
        bool hasMasses = crystal.Atoms.Any(atom => atom.Mass != atom.Element.Mass);
        int momentWidth = crystal.Atoms.Max(MomentWidth);
        var (a, b, c) = crystal.Lattice.Vectors;
        output.Line($"{crystal.Count}");
        output.Write($"Lattice=\"{a:F15} {b:F15} {c:F15}\" Properties=species:S:1:pos:R:3");
        if (hasMasses)
            output.Write(":masses:R:1");
        if (momentWidth > 0)
            output.Write($":initial_magmoms:R:{momentWidth}");
        output.Line(" pbc=\"T T T\"");

        var species = new SpeciesTable(crystal, source);
        foreach (var (i, atom) in crystal.Atoms.Index())
        {
            // Most readers take only element symbols, so a label is written only if the unit cell had it.
            string name = species.Of(i).Data ?? atom.Element.Symbol;
            output.Write($"{name, -2} {crystal.Lattice.ToCartesian(atom.Position), 21:F15}");
            if (hasMasses)
                output.Write($" {atom.Mass}");
            var moment = atom.Moment?.Vector ?? default;
            foreach (double component in moment.ToArray()[^momentWidth..])
                output.Write($" {component}");
            output.Line();
        }
    }

    private static CalculatorOutput OutputOf(XyzFrame frame, string path)
    {
        string column = ForceColumn(frame, path);
        string prefix = column[..column.LastIndexOf("force", StringComparison.Ordinal)];
        int first = frame.Column(column)!.Value.First;
        return new(path, [.. frame.Rows.Select(row => row.Vector(first, "the force"))])
        {
            Energy = frame.Value(prefix + "energy")?.Real(0, "the energy"),
            Geometry = ReportedGeometry.Of(frame.Comment.Blame(() => new Crystal(frame.Lattice, frame.Atoms()))),
        };
    }

    // Potentials prefix their results, as in MACE_forces and MACE_energy.
    private static string ForceColumn(XyzFrame frame, string path)
    {
        static bool NamesForces(string name) => name.EndsWith("forces", StringComparison.Ordinal) || name == "force";
        string[] candidates = [.. frame.ColumnNames.Where(NamesForces)];
        if (candidates.Contains("forces"))
            return "forces";
        if (candidates.Length == 0)
            throw BadRun.NoForces(path, "write the column forces:R:3.");
        if (candidates.Length > 1)
            throw frame.Comment.Refuse(
                $"it is unclear which of {string.Join(" and ", candidates)} holds the forces.",
                "call the right column forces."
            );
        return candidates[0];
    }

    /// <summary>A warning for each thing that the file states and supercells do not keep.</summary>
    private static IEnumerable<string> PassedOver(XyzFrame frame)
    {
        static bool IsNonZero(string word) => NumberText.TryParse(word, out double value) && value != 0;
        bool Holds(string name) =>
            frame.Column(name) is var (first, width)
            && frame.Rows.Any(row => row.Words.Skip(first).Take(width).Any(IsNonZero));

        if (frame.Value("pbc") is { } periodic && periodic.Contains("f"))
            yield return periodic.Note(
                "pbc is false along an axis, but the cell is taken as periodic along all three."
            );
        if (Holds("initial_charges"))
            yield return frame.Comment.NoteLeftOut("the column initial_charges");
        if (Holds("magmoms") && frame.Column("initial_magmoms") is null)
            yield return frame.Comment.NoteUnreadSpins("the column magmoms, unlike initial_magmoms,");
    }
}
