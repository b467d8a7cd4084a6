using Phonoplan.Anharmonic;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Options;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>A function of frequency at each chosen grid point, for each way of integrating.</summary>
internal abstract class SampleSpectra(string name, Datum[] reads) : Step(name, reads, [])
{
    private const int MostBandsInAName = 60;

    public override void RequireSettings(Settings settings)
    {
        if (!settings.Has(Phonon3Options.GridPoints) && !settings.Has(Phonon3Options.GridAddresses))
            throw NoPoints();
    }

    protected sealed override void Run(StepContext run)
    {
        var (mesh, broadenings, phonons) = (
            run.Get<ScatteringMesh>(),
            Phonon3Options.Broadenings(run.Settings),
            new Lazy<ThreePhonons>(run.Interaction)
        );
        var points = run.ChosenPoints() ?? throw NoPoints();
        var (samples, progress, done) = (Samples(run.Settings, mesh, broadenings), run.Progress("Spectra"), 0);
        foreach (var point in points)
        foreach (var broadening in broadenings)
        {
            Sample(new(run, mesh, phonons, point, broadening, samples, IsFirst: done == 0));
            progress.Report((double)++done / (points.Length * broadenings.Length));
        }
    }

    public static RefusalException NoPoints() =>
        new(
            "a spectrum is computed at chosen grid points, and none was given.",
            "add --gp or --ga; --wgp lists the points."
        );

    protected abstract void Sample(Probe probe);

    // As in phono3py, a little past twice the highest frequency.
    private static ImmutableArray<double> Samples(Settings settings, ScatteringMesh mesh, Broadening[] broadenings)
    {
        double end = 1.005 * (2 * mesh.HighestFrequency + 4 * broadenings.Max(broadening => broadening.Sigma ?? 0));
        if (settings.Has(Phonon3Options.SampleCount) || settings.Maybe(Phonon3Options.SamplePitch) is not { } pitch)
            return settings.Get(Phonon3Options.SampleCount, 201) is var count
                ? [.. Enumerable.Range(0, count).Select(s => end * s / (count - 1))]
                : [];
        return end / pitch <= Phonon3Options.MostSamples
            ? [.. Enumerable.Range(0, (int)Math.Ceiling(end / pitch)).Select(s => s * pitch)]
            : throw settings.Refuse(
                Phonon3Options.SamplePitch,
                $"gives more than the limit of {Phonon3Options.MostSamples} frequencies.",
                "use a larger step."
            );
    }

    /// <summary>One grid point and one way of integrating. Only the first is recorded for golden files.</summary>
    protected sealed record Probe(
        StepContext Run,
        ScatteringMesh Mesh,
        Lazy<ThreePhonons> Phonons,
        GridPoint Point,
        Broadening Broadening,
        ImmutableArray<double> Samples,
        bool IsFirst
    )
    {
        public ScatteringConditions Conditions => Phonon3Options.Conditions(Run.Settings, Broadening, usual: [0, 300]);

        public string Extension => Run.Settings.Is(MeshOptions.Symmetry, true) ? ".dat" : ".nosym.dat";

        /// <summary>The bands of --bi, counted from 0, in the groups that are averaged. By default: all
        /// together, as in phono3py, and then each alone.</summary>
        public int[][] BandGroups
        {
            get
            {
                var all = Enumerable.Range(0, Mesh.Bands);
                int[][] together = Mesh.Bands <= MostBandsInAName ? [all.ToArray()] : [];
                return Run.ChosenBands() ?? [.. together, .. all.Chunk(1)];
            }
        }

        public int[] Bands => [.. BandGroups.SelectMany(group => group).Distinct()];

        public SpectrumUnit Unit =>
            Run.Settings.Find(Phonon3Options.Unit) switch
            {
                "meV" => SpectrumUnit.Millielectronvolt,
                "cm-1" => SpectrumUnit.Wavenumber,
                _ => SpectrumUnit.Terahertz,
            };

        /// <summary>Stages a text file for each temperature and group of bands, and offers a figure.</summary>
        public void Stage(string stem, string label, ModeSpectrum spectrum, string ending = "")
        {
            var (shown, groups) = (spectrum.In(Unit), BandGroups);
            Run.WriteAll([
                .. from t in Enumerable.Range(0, shown.Conditions.Temperatures.Length)
                from bands in groups
                let name = $"{stem}-t{MeshFiles.Short(shown.Conditions.Temperatures[t])}-{string.Concat(bands.Select(band => $"b{band + 1}"))}{ending}{Extension}"
                select new StagedFile(name, stream => SpectrumFiles.Write(stream, shown, t, bands)),
            ]);
            Run.Figure(stem + ending, () => ConductivityFigures.Spectrum(shown, label, groups));
            if (IsFirst)
                Run.Record("curve", () =>
                    spectrum.Mean(spectrum.Conditions.Temperatures.Length - 1, groups[^1]).ToArray()
                );
        }
    }
}
