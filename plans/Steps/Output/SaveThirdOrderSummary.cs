using Phonoplan.Crystals;
using Phonoplan.Formats.Phono3py;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages phono3py.yaml, which holds no displacements, and under --sp a file with all data as well.</summary>
internal sealed class SaveThirdOrderSummary() : Step("save-summary", [typeof(CellSet), Slots.PhononCellsKey], [])
{
    public override IReadOnlyList<Datum> MayUse =>
        [.. ParameterDocument.Uses, typeof(Phono3pyFile), ThirdOrderData.WithForces];

    protected override void Run(StepContext run)
    {
        if (run.Settings.Is(OutputOptions.SaveParameters))
            SaveThirdOrder.Stage(run, ParameterFiles.ThirdOrderParameters, run.Find<ThirdOrderData>());

        // The summary never replaces an input that holds displacements, which may be their only copy.
        string name = run.Settings.Get(ThirdOrderOptions.SummaryName, ParameterFiles.ThirdOrderSummary);
        var input = run.Find<Phono3pyFile>();
        bool holdsDisplacements = (input?.Displacements ?? input?.PhononDisplacements) is not null;
        if (!holdsDisplacements || !run.WouldReplace(name, input!.Main.Path))
            SaveThirdOrder.Stage(run, name, data: null);
    }
}
