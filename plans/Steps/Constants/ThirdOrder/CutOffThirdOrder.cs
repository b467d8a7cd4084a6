using Phonoplan.Checks;
using Phonoplan.ForceConstants;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Sets fc3 to zero beyond the distance of --cutoff-fc3.</summary>
internal sealed class CutOffThirdOrder() : Step("cutoff-fc3", [typeof(CubicConstants)], [typeof(CubicConstants)])
{
    public override bool IsAskedFor(Settings settings) => settings.Has(ThirdOrderOptions.CutoffCubic);

    /// <summary>Cuts the constants in memory. A second cut at the same distance changes nothing.</summary>
    public static void Apply(StepContext run)
    {
        var whole = run.Get<CubicConstants>();
        if (run.Settings.TryGet(ThirdOrderOptions.CutoffCubic, out double radius))
            run.Set(run.Corrected("the cutoff", whole, whole.CutOff(radius), Corrections.WidenCutoff));
    }

    protected override void Run(StepContext run)
    {
        Apply(run);
        run.Record("drift", () => run.Get<CubicConstants>().Drift());
    }
}
