using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>Offers the figures of lifetimes and conductivity, and under --kaccum writes the accumulated conductivity.</summary>
internal sealed class AccumulateConductivity() : Step("accumulate-conductivity", [typeof(Conductivities)], [])
{
    public override bool IsAskedFor(Settings settings) => Phonon3Options.Conducts(settings);

    protected override void Run(StepContext run)
    {
        foreach (var result in run.Get<Conductivities>().Results)
        {
            var temperatures = result.Conditions.Temperatures;
            string suffix = MeshFiles.Suffix(result.Mesh, null, result.Conditions.Broadening);
            int shown = 0;
            for (int t = 0; t < temperatures.Length; t++)
                if (Math.Abs(temperatures[t] - 300) < Math.Abs(temperatures[shown] - 300))
                    shown = t;
            run.Figure($"kappa{suffix}", () => ConductivityFigures.Conductivity(result, shown));
            run.Figure($"lifetime{suffix}", () => ConductivityFigures.Lifetimes(result, shown));
            run.Record("by-frequency", () =>
                CumulativeConductivity.ByFrequency(result, shown, 9).Kappa.Select(tensor => tensor.Trace / 3).ToArray()
            );
            if (!run.Settings.Is(Phonon3Options.Accumulate))
                continue;
            run.Write($"kaccum{suffix}.dat", stream =>
                KappaFile.WriteCumulative(
                    stream,
                    "frequency in THz",
                    temperatures.Select((kelvin, t) => (kelvin, CumulativeConductivity.ByFrequency(result, t)))
                )
            );
            run.Write($"kaccum-mfp{suffix}.dat", stream =>
                KappaFile.WriteCumulative(
                    stream,
                    "mean free path in angstrom",
                    temperatures.Select((kelvin, t) => (kelvin, CumulativeConductivity.ByFreePath(result, t)))
                )
            );
        }
    }
}
