using Phonoplan.Anharmonic;
using Phonoplan.Numerics;
using static System.FormattableString;

namespace Phonoplan.Plots;

/// <summary>Figures of lifetimes, spectra and the thermal conductivity.</summary>
public static class ConductivityFigures
{
    private const string FrequencyLabel = "Frequency (THz)";

    /// <summary>The conductivity against temperature, if there are several, and its accumulation over frequency and mean free path at one of them.</summary>
    public static Figure Conductivity(ThermalConductivity result, int temperature)
    {
        var (kelvins, title) = (
            result.Conditions.Temperatures,
            Invariant($"{result.Conditions.Temperatures[temperature]} K")
        );
        var (byFrequency, byPath) = (
            CumulativeConductivity.ByFrequency(result, temperature),
            CumulativeConductivity.ByFreePath(result, temperature)
        );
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
            Diagonal([.. byPath.Limits.Select(length => length / 10)], byPath.Kappa) with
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
        if (result.Full is not null)
            series.Add(
                Series.Line(x, warm.Select(t => result.Relaxation[t].Kappa.Trace / 3), "RTA, mean") with
                {
                    Style = SeriesStyle.Dashed,
                }
            );
        if (result.Coherence is { } coherence)
            series.Add(
                Series.Line(x, warm.Select(t => coherence[t].Trace / 3), "coherent, mean") with
                {
                    Style = SeriesStyle.Dashed,
                }
            );
        return new([whole with { Series = [.. series] }, .. panels]);
    }

    /// <summary>The lifetime and the mean free path of every irreducible mode against its frequency, at one of the temperatures.</summary>
    public static Figure Lifetimes(ThermalConductivity result, int temperature)
    {
        var (bands, title) = (result.Mesh.Bands, Invariant($"{result.Conditions.Temperatures[temperature]} K"));
        double[] frequencies = [.. result.Carriers.SelectMany(point => point.Linewidths.Frequencies)];
        Series Dots(Func<HeatCarriers, int, double> width, string label) =>
            Series.Points(
                frequencies,
                result.Carriers.SelectMany(point =>
                    Enumerable.Range(0, bands).Select(band => 1 / (4 * Math.PI * width(point, band)))
                ),
                label
            );
        ImmutableArray<Series> lifetimes = result.Options.MassVariances is null
            ? [Dots((point, band) => point.Linewidths[temperature, band], "")]
            :
            [
                Dots((point, band) => point.Linewidths[temperature, band], "three phonons"),
                Dots((point, band) => point.Isotope[band], "isotopes"),
            ];
        var paths = (result.Full ?? result.Relaxation)[temperature]
            .FreePaths.Select(path => path.Length > 1e-3 ? path.Length / 10 : double.NaN);
        var frequency = new Axis(FrequencyLabel) { Min = 0 };
        return new(
            new Panel(frequency, new("Lifetime (ps)") { IsLogarithmic = true }, lifetimes) { Title = title },
            new Panel(frequency, new("Mean free path (nm)") { IsLogarithmic = true }, Series.Points(frequencies, paths))
            {
                Title = title,
            }
        );
    }

    /// <summary>A panel for each temperature, with a curve for the mean of each group of bands (counted from 0).</summary>
    public static Figure Spectrum(ModeSpectrum spectrum, string quantity, IReadOnlyList<IReadOnlyList<int>> groups)
    {
        string unit = spectrum.Unit == SpectrumUnit.Wavenumber ? "cm$^{-1}$" : spectrum.Unit.Symbol;
        Series Curve(int t, IReadOnlyList<int> bands) =>
            Series.Line(
                spectrum.Samples,
                spectrum.Mean(t, bands),
                bands.Count == spectrum.Frequencies.Length
                    ? "mean"
                    : $"band {string.Join(", ", bands.Select(band => band + 1))}"
            );
        return new([
            .. spectrum.Conditions.Temperatures.Select(
                (kelvin, t) =>
                    new Panel(
                        new($"Frequency ({unit})"),
                        new($"{quantity} ({(spectrum.IsDensity ? "per " : "")}{unit})"),
                        [.. groups.Select(bands => Curve(t, bands))]
                    )
                    {
                        Title = Invariant($"{kelvin} K"),
                    }
            ),
        ]);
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
