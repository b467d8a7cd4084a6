using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>Offers the figures of lifetimes and conductivity. Under --kaccum it stages the accumulated one.</summary>
internal sealed class AccumulateConductivity() : Step("accumulate-conductivity", [typeof(Conductivities)], [])
{
    // Figures show the temperature that is nearest to this, in K.
    private const double RoomTemperature = 300;

    private const int RecordedSamples = 9;

    public override bool IsAskedFor(Settings settings) => Phonon3Options.Conducts(settings);

    protected override void Run(StepContext run)
    {
        foreach (var result in run.Get<Conductivities>().Results)
        {
            var temperatures = result.Conditions.Temperatures;
            string suffix = MeshFiles.Suffix(result.Mesh, null, result.Conditions.Broadening);
            int shown = temperatures.IndexOf(temperatures.MinBy(kelvin => Math.Abs(kelvin - RoomTemperature)));
            run.Figure($"kappa{suffix}", () => ConductivityFigures.Conductivity(result, shown));
            run.Figure($"lifetime{suffix}", () => ConductivityFigures.Lifetimes(result, shown));
            run.Record("by-frequency", () => MeanByFrequency(result, shown));
            if (run.Settings.Is(Phonon3Options.Accumulate))
                Stage(run, result, suffix);
        }
    }

    private static double[] MeanByFrequency(ThermalConductivity result, int temperatureIndex)
    {
        var accumulated = CumulativeConductivity.ByFrequency(result, temperatureIndex, RecordedSamples);
        return [.. accumulated.Kappa.Select(tensor => tensor.Trace / 3)];
    }

    private static void Stage(StepContext run, ThermalConductivity result, string suffix)
    {
        var temperatures = result.Conditions.Temperatures;
        var byFrequency = temperatures.Select((kelvin, t) => (kelvin, CumulativeConductivity.ByFrequency(result, t)));
        var byFreePath = temperatures.Select((kelvin, t) => (kelvin, CumulativeConductivity.ByFreePath(result, t)));
        run.Write($"kaccum{suffix}.dat", stream => KappaFile.WriteCumulative(stream, "frequency in THz", byFrequency));
        run.Write($"kaccum-mfp{suffix}.dat", stream =>
            KappaFile.WriteCumulative(stream, "mean free path in angstrom", byFreePath)
        );
    }
}
