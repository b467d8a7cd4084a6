using Phonoplan.Anharmonic;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Conductivity;

/// <summary>A function of frequency at each chosen grid point, for each way of integrating.</summary>
internal abstract class SampleSpectra(string name, MemoryKey[] reads) : Step(name, reads, [])
{
    private const int MostBandsInAName = 60;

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

/// <summary>--ise.</summary>
internal sealed class SampleImaginaryPart()
    : SampleSpectra("imaginary-self-energy", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    protected override void Sample(Probe probe)
    {
        int? only = probe.Run.Settings.Maybe(Phonon3Options.EventClass);
        var spectrum = SelfEnergy.Imaginary(
            probe.Phonons.Value,
            probe.Point.Q,
            probe.Samples,
            probe.Conditions,
            (Processes?)only ?? Processes.All
        );
        probe.Stage(
            $"gammas{MeshFiles.Suffix(probe.Mesh, probe.Point, probe.Broadening)}",
            @"$\Gamma$",
            spectrum,
            only is null ? "" : $"-c{only}"
        );
    }
}

/// <summary>--rse.</summary>
internal sealed class SampleRealPart()
    : SampleSpectra("real-self-energy", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    protected override void Sample(Probe probe)
    {
        double epsilon = probe.Broadening.Sigma ?? 0.05;
        var spectrum = SelfEnergy.Real(probe.Phonons.Value, probe.Point.Q, probe.Samples, probe.Conditions, epsilon);
        string stem = $"deltas{MeshFiles.Suffix(probe.Mesh, probe.Point)}-e{MeshFiles.Short(epsilon)}";
        probe.Stage(stem, @"$\Delta$", spectrum);
        var (bands, shown) = (probe.Bands, spectrum.In(probe.Unit));
        probe.Run.Write($"{stem}.hdf5", stream =>
            SpectrumFiles
                .Datasets(probe.Mesh, probe.Point, bands, "frequency_points", ("delta", shown))
                .Add("epsilon", epsilon)
                .Write(stream)
        );
    }
}

/// <summary>--spf.</summary>
internal sealed class SampleSpectralFunction()
    : SampleSpectra("spectral-function", [typeof(ScatteringMesh), typeof(CubicConstants)])
{
    protected override void Sample(Probe probe)
    {
        var imaginary = SelfEnergy.Imaginary(probe.Phonons.Value, probe.Point.Q, probe.Samples, probe.Conditions);
        var real = SelfEnergy.KramersKronig(imaginary);
        var (spectrum, unit, bands) = (SelfEnergy.SpectralFunction(imaginary, real), probe.Unit, probe.Bands);
        string stem = $"spectral{MeshFiles.Suffix(probe.Mesh, probe.Point, probe.Broadening)}",
            place = $"spectral{MeshFiles.Suffix(probe.Mesh, probe.Point)}";
        probe.Stage(stem, "Spectral function", spectrum);
        string named = bands.SequenceEqual(Enumerable.Range(0, probe.Mesh.Bands))
            ? ""
            : $"-{string.Concat(bands.Select(band => $"b{band + 1}"))}";
        probe.Run.Write($"{stem.Insert(place.Length, named)}.hdf5", stream =>
            SpectrumFiles
                .Datasets(
                    probe.Mesh,
                    probe.Point,
                    bands,
                    "frequency_point",
                    ("spectral_function", spectrum.In(unit)),
                    ("shift", real.In(unit)),
                    ("half_linewidth", imaginary.In(unit))
                )
                .Write(stream)
        );
    }
}

/// <summary>--jdos.</summary>
internal sealed class SampleJointDos() : SampleSpectra("joint-dos", [typeof(ScatteringMesh)])
{
    protected override void Sample(Probe probe)
    {
        string stem = $"jdos{MeshFiles.Suffix(probe.Mesh, probe.Point, probe.Broadening)}";
        (string Name, TwoPhononDos Dos)[] curves = probe.Run.Settings.Has(Phonon3Options.Temperatures)
            ?
            [
                .. probe
                    .Conditions.Temperatures.Select(kelvin => $"{stem}-t{MeshFiles.Short(kelvin)}")
                    .Zip(TwoPhononDos.Weighted(probe.Mesh, probe.Point.Q, probe.Samples, probe.Conditions)),
            ]
            : [(stem, TwoPhononDos.Plain(probe.Mesh, probe.Point.Q, probe.Samples, probe.Broadening))];
        foreach (var (name, dos) in curves)
        {
            probe.Run.Write(name + probe.Extension, stream => SpectrumFiles.Write(stream, dos));
            probe.Run.Figure(name, () => ConductivityFigures.JointDos(dos));
        }

        if (probe.IsFirst)
            probe.Run.Record("classes", () => new[] { curves[^1].Dos.Absorption.ToArray(), [.. curves[^1].Dos.Decay] });
    }
}
