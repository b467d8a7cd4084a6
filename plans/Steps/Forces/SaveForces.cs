using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the files from which the phonon command can go on.</summary>
internal sealed class SaveForces() : Step("save-forces", [typeof(CellSource), typeof(CellSet), Slots.Forces], [])
{
    public override IReadOnlyList<Datum> MayUse => ParameterDocument.Uses;

    protected override void Run(StepContext run)
    {
        var set = run.Get<DisplacementSet>();
        var document = ParameterDocument.Of(run) with { Displacements = set, WithForces = true };
        run.WriteForces(ForceFiles.ForceSets, set, run.Get<CellSet>());
        run.Write(ParameterFiles.Parameters, document.Write);
    }
}
