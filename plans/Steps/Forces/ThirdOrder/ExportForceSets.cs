using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Stages the forces of the second order as FORCE_SETS: those of the separate supercell, or else all but the pairs.
/// </summary>
internal sealed class ExportForceSets()
    : Step(
        "export-force-sets",
        [typeof(CellSource), Slots.PhononCellsKey, ThirdOrderData.WithForces, typeof(CellSet)],
        []
    )
{
    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        var data = run.Get<ThirdOrderData>();
        bool isSeparate = BuildPhononCells.Separate(run) is not null;
        var set = isSeparate ? data.Phonon : data.Cubic;
        if (set?.HasPairs() == true)
            set = set with { Cells = set.Cells.RemoveAll(cell => cell.Moves.Length == 2) };
        if (set is not { HasForces: true })
            throw new InputException(
                source.Path,
                0,
                "there are no forces of the second order.",
                $"collect them with init3 {(isSeparate ? "--cf2" : "--cf3")} first."
            );
        run.WriteForces(ForceFiles.ForceSets, set, run.PhononCells());
    }
}
