using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the calculator's input for the perfect supercell and for each displaced one.</summary>
internal sealed class WriteSupercells()
    : Step("write-supercells", [typeof(CellSource), typeof(CellSet), Slots.Displacements], [])
{
    protected override void Run(StepContext run) =>
        run.WriteSupercells(run.Get<CellSet>().Supercell, run.Get<DisplacementSet>());
}
