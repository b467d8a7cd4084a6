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
        var (model, units) = (run.Get<GruneisenModel>(), run.Get<CalculatorUnits>());
        var bands = run.Set(model.Along(SolveBands.Path(run.Settings, model.Reference.Constants.Cells)));
        run.Write("gruneisen_band.yaml", stream =>
            GruneisenFiles.WriteBands(stream, bands, model.Reference.Primitive, units)
        );
        double cutoff = run.Settings.Get(GruneisenOptions.Cutoff, 1e-4);
        run.Figure("gruneisen_band", () =>
            VolumeFigures.Bands(bands, cutoff, model.Reference.FrequencyScale == 1 ? "THz" : "scaled")
        );
        run.Record("ends", () =>
            bands.Panels.Select(panel => panel.Parameters(panel.Modes.Count - 1).ToArray().Order().ToArray()).ToArray()
        );
    }
}
