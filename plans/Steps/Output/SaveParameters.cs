using Phonoplan.Crystals;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages phonopy_params.yaml with the forces that were just collected.</summary>
internal sealed class SaveParameters() : Step("save-parameters", [typeof(CellSet), Slots.Forces], [])
{
    public override IReadOnlyList<Datum> MayUse => ChosenParameters.Uses;

    protected override void Run(StepContext run) =>
        run.Write(ParameterFiles.Parameters, ChosenParameters.Of(run).Write);
}
