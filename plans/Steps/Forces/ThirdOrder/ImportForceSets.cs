using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages FORCE_SETS as FORCES_FC2, and makes its displacements those of the separate supercell.</summary>
internal sealed class ImportForceSets()
    : Step(
        "import-force-sets",
        [typeof(CellSource), Slots.PhononCellsKey, typeof(ThirdOrderData), typeof(CellSet)],
        [typeof(ThirdOrderData)]
    )
{
    protected override void Run(StepContext run)
    {
        var cells = BuildPhononCells.Separate(run)
            ?? throw run.Settings.Refuse(
                CollectOptions.FromForceSets,
                "needs the supercell of FORCE_SETS.",
                "give it with --dim-fc2."
            );
        string path = run.FindInput(ForceFiles.ForceSets) ?? run.Input(ForceFiles.ForceSets);
        var set = run.ReadForceSets(path, cells, isPlanned: false);
        run.WriteForces(ParameterFiles.PhononForces, set, cells);
        run.Set(
            run.Get<ThirdOrderData>() with
            {
                Phonon = set with { Cells = [.. set.Cells.Select(cell => new DisplacedCell(cell.Moves))] },
            }
        );
    }
}
