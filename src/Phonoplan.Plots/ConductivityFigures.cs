using Phonoplan.Anharmonic;
using Phonoplan.Numerics;
using static System.FormattableString;

namespace Phonoplan.Plots;

/// <summary>Figures of lifetimes, spectra and the thermal conductivity.</summary>
public static class ConductivityFigures
{
    private const string FrequencyLabel = "Frequency (THz)";
    private const double AngstromPerNanometre = 10;

    // In Å. A shorter free path is that of a mode at rest, whose rounding would stretch a logarithmic axis.
    private const double ShortestPath = 1e-3;

    /// <summary>
    /// The conductivity against temperature, if there are several, and its accumulation over frequency and mean free
    /// path at one of them.
    /// </summary>
    public static Figure Conductivity(ThermalConductivity result, int temperature)
    {
        var kelvins = result.Conditions.Temperatures;
        string title = Invariant($"{kelvins[temperature]} K");
        var byFrequency = CumulativeConductivity.ByFrequency(result, temperature);
        var byPath = CumulativeConductivity.ByFreePath(result, temperature);
        var cumulative = new Axis("Cumulative conductivity (W m$^{-1}$ K$^{-1}$)") { Min = 0 };
        var path = new Axis("Mean free path (nm)") { IsLogarithmic = true };
        Panel[] panels =
        [
            Diagonal(byFrequency.Limits, byFrequency.Kappa) with
            {
                X = new(FrequencyLabel) { Min = 0 },
                Y = cumulative,
                Title = title,
            },
            Diagonal([.. byPath.Limits.Select(length => length / AngstromPerNanometre)], byPath.Kappa) with
            {
                X = path,
                Y = cumulative,
                Title = title,
            },
        ];
        int[] warm = [.. Enumerable.Range(0, kelvins.Length).Where(t => kelvins[t] > 0).OrderBy(t => kelvins[t])];
        if (warm.Length < 2)
            return new([.. panels]);

        double[] x = [.. warm.Select(t => kelvins[t])];
        var whole = Diagonal(x, [.. warm.Select(result.Kappa)]);
        var series = whole.Series.ToList();
        Series Mean(Func<int, Mat3> tensor, string label) =>
            Series.Line(x, warm.Select(t => tensor(t).Trace / 3), label) with
            {
                Style = SeriesStyle.Dashed,
            };
        if (result.Full is not null)
            series.Add(Mean(t => result.Relaxation[t].Kappa, "RTA, mean"));
        if (result.Coherence is { } coherence)
            series.Add(Mean(t => coherence[t], "coherent, mean"));
        return new([whole with { Series = [.. series] }, .. panels]);
    }

    /// <summary>
    /// The lifetime and the mean free path of every irreducible mode against its frequency, at one of the temperatures.
    /// </summary>
    public static Figure Lifetimes(ThermalConductivity result, int temperature)
    {
        string title = Invariant($"{result.Conditions.Temperatures[temperature]} K");
        var bands = Enumerable.Range(0, result.Mesh.Bands);
        double[] frequencies = [.. result.Carriers.SelectMany(point => point.Linewidths.Frequencies)];
        Series Dots(Func<HeatCarriers, int, double> width, string label)
        {
            var widths = result.Carriers.SelectMany(point => bands.Select(band => width(point, band)));
            return Series.Points(frequencies, widths.Select(gamma => 1 / (4 * Math.PI * gamma)), label);
        }

        bool hasIsotopes = result.Options.MassVariances is not null;
        List<Series> lifetimes =
        [
            Dots((point, band) => point.Linewidths[temperature, band], hasIsotopes ? "three phonons" : ""),
        ];
        if (hasIsotopes)
            lifetimes.Add(Dots((point, band) => point.Isotope[band], "isotopes"));
        var flow = (result.Full ?? result.Relaxation)[temperature];
        var paths = flow.FreePaths.Select(path =>
            path.Length > ShortestPath ? path.Length / AngstromPerNanometre : double.NaN
        );
        var frequency = new Axis(FrequencyLabel) { Min = 0 };
        Panel Logarithmic(string label, params ImmutableArray<Series> series) =>
            new(frequency, new(label) { IsLogarithmic = true }, series) { Title = title };
        return new(
            Logarithmic("Lifetime (ps)", [.. lifetimes]),
            Logarithmic("Mean free path (nm)", Series.Points(frequencies, paths))
        );
    }

    /// <summary>
    /// A panel for each temperature, with a curve for the mean of each group of bands (counted from 0).
    /// </summary>
    public static Figure Spectrum(ModeSpectrum spectrum, string quantity, IReadOnlyList<IReadOnlyList<int>> groups)
    {
        string unit = spectrum.Unit == SpectrumUnit.Wavenumber ? "cm$^{-1}$" : spectrum.Unit.Symbol;
        var x = new Axis($"Frequency ({unit})");
        var y = new Axis($"{quantity} ({(spectrum.IsDensity ? "per " : "")}{unit})");
        return new([.. spectrum.Conditions.Temperatures.Select(PanelAt)]);

        Panel PanelAt(double kelvin, int t) =>
            new(x, y, [.. groups.Select(bands => Curve(t, bands))]) { Title = Invariant($"{kelvin} K") };

        Series Curve(int t, IReadOnlyList<int> bands)
        {
            bool isAll = bands.Count == spectrum.Frequencies.Length;
            string label = isAll ? "mean" : $"band {string.Join(", ", bands.Select(band => band + 1))}";
            return Series.Line(spectrum.Samples, spectrum.Mean(t, bands), label);
        }
    }

    /// <summary>The two classes of a two-phonon density of states.</summary>
    public static Figure JointDos(TwoPhononDos dos) =>
        new(
            new Panel(
                new(FrequencyLabel),
                new("Two-phonon DOS (1/THz)") { Min = 0 },
                Series.Line(dos.Samples, dos.Absorption, "absorption"),
                Series.Line(dos.Samples, dos.Decay, "decay")
            )
        );

    /// <summary>A third of the trace of each mode's Grüneisen tensor, against its frequency.</summary>
    public static Figure Gruneisen(IReadOnlyList<GruneisenTensors> points) =>
        new(
            new Panel(
                new(FrequencyLabel),
                new("Grüneisen parameter"),
                Series.Points(
                    points.SelectMany(point => point.Frequencies),
                    points.SelectMany(point => point.Tensors.Select(tensor => tensor.Trace / 3))
                )
            )
        );

    private static Panel Diagonal(IReadOnlyList<double> x, IReadOnlyList<Mat3> tensors) =>
        PhononPanels.Conductivity(
            x,
            [.. Enumerable.Range(0, 3).Select(axis => tensors.Select(tensor => tensor[axis, axis]).ToArray())]
        );
}
