using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the lists of the irreducible points and of all addresses (--wgp). It needs no forces.</summary>
internal sealed class ListGridPoints()
    : Step(
        "list-grid-points",
        [typeof(CellSet), Slots.PhononCellsKey, typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey],
        []
    )
{
    public override void RequireSettings(Settings settings) => ScatteringInputs.RequireMesh(settings);

    public override bool IsAskedFor(Settings settings) => settings.Is(Phonon3Options.ListPoints);

    protected override void Run(StepContext run)
    {
        var grid = run.ScatteringGrid();
        bool reduces = run.Settings.Is(Phonon3Options.Stars, fallback: true);
        var phononCells = run.PhononCells();
        var rotations = ScatteringSymmetry.OfShapes(run.PrimitiveSymmetry(), phononCells, run.Get<CellSet>());
        var points = grid.Reduce(reduces ? rotations : [], timeReversal: reduces);
        run.Say($"{points.Count} irreducible points of {grid.Count}.");
        run.Write("ir_grid_points.yaml", stream => MeshFiles.WriteIrreduciblePoints(stream, points));
        run.Write($"grid_address{MeshFiles.Suffix(grid)}.hdf5", stream => MeshFiles.WriteAddresses(stream, grid));
        run.Record("points", () => points.Count);
    }
}
