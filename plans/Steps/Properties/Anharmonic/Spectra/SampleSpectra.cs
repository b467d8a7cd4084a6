using Phonoplan.Anharmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>A step that gives a function of frequency at each chosen grid point, by each way of integrating.</summary>
internal abstract class SampleSpectra(string name, Datum[] needs) : Step(name, needs, [])
{
    private const int UsualSamples = 201;

    // As in phono3py, the samples end a little past twice the highest frequency and the tail of the widest Gaussian.
    private const double Margin = 1.005;
    private const double SigmasOfTail = 4;

    public override void RequireSettings(Settings settings)
    {
        if (!settings.Has(Phonon3Options.GridPoints) && !settings.Has(Phonon3Options.GridAddresses))
            throw NoPoints();
    }

    /// <summary>Each grid point with each way of integrating. Progress is reported as they are used.</summary>
    protected static IEnumerable<SpectrumProbe> Probes(StepContext run)
    {
        var mesh = run.Get<ScatteringMesh>();
        var broadenings = Phonon3Options.Broadenings(run.Settings);
        var points = run.ChosenPoints() ?? throw NoPoints();
        var samples = Samples(run.Settings, mesh, broadenings);
        var progress = run.Progress("Spectra");
        int done = 0;
        foreach (var point in points)
        {
            foreach (var broadening in broadenings)
            {
                yield return new(run, mesh, point, broadening, samples, IsFirst: done == 0);
                done++;
                progress.Report((double)done / (points.Length * broadenings.Length));
            }
        }
    }

    private static RefusalException NoPoints() =>
        new(
            "a spectrum is computed at chosen grid points, and none was given.",
            "add --gp or --ga; --wgp lists the points."
        );

    private static ImmutableArray<double> Samples(Settings settings, ScatteringMesh mesh, Broadening[] broadenings)
    {
        double widest = broadenings.Max(broadening => broadening.Sigma ?? 0);
        double end = Margin * (2 * mesh.HighestFrequency + SigmasOfTail * widest);
        if (settings.Has(Phonon3Options.SampleCount) || settings.Maybe(Phonon3Options.SamplePitch) is not { } pitch)
        {
            int count = settings.Get(Phonon3Options.SampleCount, UsualSamples);
            return [.. Enumerable.Range(0, count).Select(sample => end * sample / (count - 1))];
        }

        if (end / pitch > Phonon3Options.MostSamples)
            throw settings.Refuse(
                Phonon3Options.SamplePitch,
                $"gives more than the limit of {Phonon3Options.MostSamples} frequencies.",
                "use a larger step."
            );
        return [.. Enumerable.Range(0, (int)Math.Ceiling(end / pitch)).Select(sample => sample * pitch)];
    }
}
