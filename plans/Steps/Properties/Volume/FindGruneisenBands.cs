using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Volume;
using Phonoplan.Options;
using Phonoplan.Plots;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>Grüneisen parameters along a band path.</summary>
internal sealed class FindGruneisenBands()
    : Step("gruneisen-bands", [typeof(GruneisenModel), typeof(CalculatorUnits)], [typeof(GruneisenBands)])
{
    public override bool IsAskedFor(Settings settings) => settings.Has(ModeFlags.Band);

    protected override void Run(StepContext run)
    {
        var model = run.Get<GruneisenModel>();
        var units = run.Get<CalculatorUnits>();
        var bands = run.Set(model.Along(SolveBands.Path(run.Settings, model.Reference.Constants.Cells)));
        run.Write("gruneisen_band.yaml", stream =>
            GruneisenFiles.WriteBands(stream, bands, model.Reference.Primitive, units)
        );
        double cutoff = GruneisenOptions.CutoffFrequency(run.Settings);
        string unit = model.Reference.FrequencyScale == 1 ? "THz" : "scaled";
        run.Figure("gruneisen_band", () => VolumeFigures.Bands(bands, cutoff, unit));
        run.Record("ends", () =>
            bands.Panels.Select(panel => panel.Parameters(panel.Modes.Count - 1).ToArray().Order().ToArray()).ToArray()
        );
    }
}
