using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the calculator's input for the perfect supercell and for each displaced one.</summary>
internal sealed class WriteSupercells()
    : Step("write-supercells", [typeof(CellSource), typeof(CellSet), Slots.Displacements], [])
{
    protected override void Run(StepContext run)
    {
        var displacements = run.Get<DisplacementSet>();
        run.WriteSupercells(run.Get<CellSet>().Supercell, displacements);
        run.Record("supercells", () => displacements.Cells.Length);
    }
}
