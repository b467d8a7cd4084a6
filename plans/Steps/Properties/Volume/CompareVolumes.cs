using Phonoplan.Formats.Calculators;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>Checks that the first three volumes belong together.</summary>
internal sealed class CompareVolumes()
    : Step("three-volumes", [typeof(VolumeSeries)], [typeof(GruneisenModel), typeof(CalculatorUnits)])
{
    // How far from midway the reference may lie without a warning. At 1 it coincides with one of the others.
    private const double UsualImbalance = 0.2;

    protected override void Run(StepContext run)
    {
        var series = run.Get<VolumeSeries>();
        double? strain = run.Settings.Maybe(GruneisenOptions.Strain);
        var model = run.Set(new GruneisenModel(series[0], series[1], series[2], strain));
        run.Set(series.Volumes[0].Get<CalculatorUnits>());
        run.Say($"The strain between the second and third cells is {model.Strain:G5}.");
        if (Math.Abs(model.Imbalance) > UsualImbalance)
            run.Warn(
                "the reference volume is not midway between the other two, "
                    + "so the parameters belong to a slightly different volume."
            );
        run.Record("strain", () => model.Strain);
    }
}
