using System.Text;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Symmetrises the tensors and prints those of the independent atoms.</summary>
internal sealed class PrintBorn() : Step("print-born", [typeof(DielectricOutput)], [])
{
    // Well-converged charges obey symmetry and neutrality to a few hundredths of e.
    private const double LargestUsualChange = 0.1;

    protected override void Run(StepContext run)
    {
        var (cell, raw) = run.Get<DielectricOutput>();
        double tolerance =
            run.Settings.Maybe(CellOptions.Tolerance) * CalculatorUnits.Of(CalculatorOptions.Name(run.Settings)).Length
            ?? CellSet.DefaultTolerance;
        if (run.Settings.TryGet(CellOptions.Magmom, out var moments))
            cell = WithMoments(run, cell, moments);
        var symmetry = CrystalSymmetry.Find(cell, tolerance, ignoreMasses: true);

        // Every choice of cells has the same independent atoms in the same order, so these options are only checked.
        _ = new CellSet(
            cell,
            run.Settings.Get(CellOptions.Dim, IntMat3.Identity),
            run.Settings.Find(CellOptions.PrimitiveAxes)?.Matrix ?? Mat3.Identity,
            tolerance
        );

        var born = run.Settings.Is(BornOptions.Symmetrise, fallback: true) ? raw.Symmetrise(symmetry) : raw;
        double change = born.Charges.Zip(raw.Charges, (after, before) => (after - before).MaxAbs).Max();
        if (change > LargestUsualChange)
            run.Warn(
                FormattableString.Invariant($"symmetry and neutrality changed a Born charge by {change:F3} e. ")
                    + "Converge the k-points, and give any magnetic order with --magmom."
            );

        using var text = new MemoryStream();
        BornFile.Write(text, born, symmetry);
        run.Print(Encoding.UTF8.GetString(text.ToArray()).TrimEnd());
        run.Record("dielectric", () => born.Dielectric.ToArray());
        run.Record("charges", () => symmetry.IndependentAtoms.Select(atom => born.Charges[atom].ToArray()).ToArray());
    }

    private static Crystal WithMoments(StepContext run, Crystal cell, ImmutableArray<double> moments)
    {
        if (moments.Length != cell.Count && moments.Length != 3 * cell.Count)
            throw run.Settings.Refuse(
                CellOptions.Magmom,
                $"has {moments.Length} numbers for {cell.Count} atoms.",
                "give one or three for each atom."
            );
        static Vec3 AsVector(double[] moment) => moment is [var alongZ] ? new(0, 0, alongZ) : Vec3.From(moment);
        return new(
            cell.Lattice,
            cell.Atoms.WithMoments([.. moments.Chunk(moments.Length / cell.Count).Select(AsVector)])
        );
    }
}
