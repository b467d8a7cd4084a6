using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>--wgp, which needs no forces.</summary>
internal sealed class ListGridPoints()
    : Step("list-grid-points", [typeof(CellSet), BuildPhononCells.CellsKey, Slots.PrimitiveSymmetryKey], [])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CalculatorUnits)];

    public override void RequireSettings(Settings settings) => ScatteringInputs.RequireMesh(settings);

    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.ListPoints);

    protected override void Run(StepContext run)
    {
        var (grid, reduces) = (run.Grid(), run.Settings.Is(Phonon3Options.Stars, true));
        var cells = run.Get<CellSet>();
        var rotations = ScatteringSymmetry.OfShapes(
            run.PrimitiveSymmetry(),
            BuildPhononCells.Separate(run) ?? cells,
            cells
        );
        var points = grid.Reduce(reduces ? rotations : [], timeReversal: reduces);
        run.Say($"{points.Count} irreducible points of {grid.Count}.");
        run.Write("ir_grid_points.yaml", stream => MeshFiles.WriteIrreduciblePoints(stream, points));
        run.Write($"grid_address{MeshFiles.Suffix(grid)}.hdf5", stream => MeshFiles.WriteAddresses(stream, grid));
    }
}
