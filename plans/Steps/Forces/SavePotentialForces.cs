using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the forces of a potential, under a name that cannot be taken for the calculator's.</summary>
internal sealed class SavePotentialForces() : Step("save-potential-forces", [typeof(CellSet), Slots.Forces], [])
{
    public override IReadOnlyList<Datum> MayUse => ParameterDocument.Uses;

    protected override void Run(StepContext run)
    {
        var document = ParameterDocument.Of(run) with { Displacements = run.Get<DisplacementSet>() };
        run.Write("phonopy_mlp_eval_dataset.yaml", document.Write);
    }
}
