using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>Extended XYZ, as ASE and machine-learned potentials read and write it. One output may hold a frame for each supercell.</summary>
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
            atoms = atoms.WithMoments([
                .. frame.Rows.Select(row =>
                    moments.Width == 3
                        ? row.Vector(moments.First, "the moment")
                        : new Vec3(0, 0, row.Real(moments.First, "the moment"))
                ),
            ]);
        var crystal = CellText.ToCrystal(path, frame.Lattice, atoms);
        return new(path, crystal) { Species = [.. species], Warnings = [.. PassedOver(frame)] };
    }

    public string SupercellName(string? number, string? tag = null) => CellText.SupercellName(number, tag, ".xyz");

    public IReadOnlyList<GeneratedFile> WriteStructure(Crystal crystal, string name, StructureFile? source = null) =>
        CellText.OneFile(name, output =>
        {
            bool hasMasses = crystal.Atoms.Any(atom => atom.Mass != atom.Element.Mass);
            int momentWidth = crystal.Atoms.Max(atom =>
                atom.Moment is { } moment
                    ? moment.IsCollinear
                        ? 1
                        : 3
                    : 0
            );
            var species = new SpeciesTable(crystal, source);
            var (a, b, c) = crystal.Lattice.Vectors;
            output.Write($"{crystal.Count}\nLattice=\"{a:F15} {b:F15} {c:F15}\" Properties=species:S:1:pos:R:3");
            output.Line(
                $"{(hasMasses ? ":masses:R:1" : "")}{(momentWidth > 0 ? $":initial_magmoms:R:{momentWidth}" : "")} pbc=\"T T T\""
            );
            foreach (var (atom, type) in crystal.Atoms.Zip(species.TypeOf))
            {
                // Most readers take only element symbols, so a label is written only if the unit cell had it.
                string name = species.All[type].Data ?? atom.Element.Symbol;
                output.Write($"{name, -2} {crystal.Lattice.ToCartesian(atom.Position), 21:F15}");
                if (hasMasses)
                    output.Write($" {atom.Mass}");
                foreach (double component in (atom.Moment?.Vector ?? default).ToArray()[^momentWidth..])
                    output.Write($" {component}");
                output.Line();
            }
        });

    public IReadOnlyList<CalculatorOutput> ReadOutputs(string path, Lattice lattice)
    {
        using var source = TextSource.Open(path);
        var outputs = new List<CalculatorOutput>();
        while (XyzFrame.Read(source, isOutput: true) is { } frame)
        {
            // Potentials prefix their results, as in MACE_forces and MACE_energy.
            string[] candidates =
            [
                .. frame.ColumnNames.Where(name =>
                    name.EndsWith("forces", StringComparison.Ordinal) || name == "force"
                ),
            ];
            string column = candidates.Contains("forces")
                ? "forces"
                : candidates switch
                {
                    [var only] => only,
                    [] => throw BadRun.NoForces(path, "write the column forces:R:3."),
                    _ => throw frame.Comment.Refuse(
                        $"it is unclear which of {string.Join(" and ", candidates)} holds the forces.",
                        "call the right column forces."
                    ),
                };
            int first = frame.Column(column)!.Value.First;
            outputs.Add(
                new(path, [.. frame.Rows.Select(row => row.Vector(first, "the force"))])
                {
                    Energy = frame
                        .Value(column[..column.LastIndexOf("force", StringComparison.Ordinal)] + "energy")
                        ?.Real(0, "the energy"),
                    Geometry = ReportedGeometry.Of(
                        frame.Comment.Blame(() => new Crystal(frame.Lattice, frame.Atoms()))
                    ),
                }
            );
        }

        return outputs.Count > 0 ? outputs : throw BadRun.Unfinished(source);
    }

    private static IEnumerable<string> PassedOver(XyzFrame frame)
    {
        bool Holds(string name) =>
            frame.Column(name) is var (first, width)
            && frame.Rows.Any(row =>
                row.Words.Skip(first).Take(width).Any(word => NumberText.TryParse(word, out double value) && value != 0)
            );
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
