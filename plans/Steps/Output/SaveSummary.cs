using Phonoplan.Crystals;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Stages phonopy.yaml, or under --sp a phonopy_params.yaml that is enough to repeat the calculation.
/// </summary>
internal sealed class SaveSummary() : Step("save-summary", [typeof(CellSource), typeof(CellSet)], [])
{
    public override IReadOnlyList<Datum> MayUse => ChosenParameters.Uses;

    protected override void Run(StepContext run)
    {
        var document = ChosenParameters.Of(run);

        // The summary never replaces the input, which may hold the only copy of the forces.
        if (run.Settings.Is(OutputOptions.SaveParameters))
            run.Write(ParameterFiles.Parameters, document.Write);
        else if (!run.WouldReplace(ParameterFiles.Summary, run.Get<CellSource>().Path))
            run.Write(ParameterFiles.Summary, document.Write);
    }
}
