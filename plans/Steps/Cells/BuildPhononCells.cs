using Phonoplan.Crystals;
using Phonoplan.Formats.Phono3py;

namespace Phonoplan.Plans.Steps;

/// <summary>Builds the supercell of the second order: the one of --dim-fc2, or else the main one.</summary>
internal sealed class BuildPhononCells()
    : Step(
        "build-phonon-cells",
        [typeof(CellSet), Slots.SupercellSymmetryKey],
        [Slots.PhononCellsKey, Slots.PhononSymmetryKey]
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(Phono3pyFile), typeof(CellSource)];

    /// <summary>The cells of the second order, if they are not the main ones.</summary>
    public static CellSet? Separate(StepContext run)
    {
        var cells = run.PhononCells();
        return cells == run.Get<CellSet>() ? null : cells;
    }

    protected override void Run(StepContext run)
    {
        var cells = run.Get<CellSet>();
        var symmetry = run.SupercellSymmetry();
        var file = run.Find<Phono3pyFile>();
        if ((run.Settings.Maybe(ThirdOrderOptions.PhononDim) ?? file?.PhononSupercellMatrix) is { } matrix)
        {
            cells = new(cells.UnitCell, matrix, cells.PrimitiveMatrix, cells.Tolerance);
            if (run.Find<CellSource>()?.Parameters is not null)
                file?.Phonon?.RequireSameSupercell(cells);
            symmetry = CellSymmetry.OfSupercell(run.Settings, cells);
            run.Say($"The second order has a supercell of its own, with {cells.Supercell.Count} atoms.");
        }

        run.Set(cells, Slots.Phonon);
        run.Set(symmetry, Slots.Phonon);
    }
}
