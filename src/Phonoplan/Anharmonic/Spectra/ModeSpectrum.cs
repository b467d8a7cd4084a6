using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>A function of frequency for each band of one q-point and each temperature.</summary>
/// <param name="Q">The q-point, in reduced coordinates.</param>
/// <param name="Conditions">The temperatures and the integration.</param>
/// <param name="Frequencies">The harmonic frequency of each band.</param>
/// <param name="Samples">The frequencies at which the function is given.</param>
/// <param name="Values">[temperature, band, sample].</param>
public sealed record ModeSpectrum(
    Vec3 Q,
    ScatteringConditions Conditions,
    ImmutableArray<double> Frequencies,
    ImmutableArray<double> Samples,
    ImmutableArray<double> Values
)
{
    /// <summary>The unit of the frequencies, and of the values or their inverse.</summary>
    public SpectrumUnit Unit { get; private init; } = SpectrumUnit.Terahertz;

    /// <summary>
    /// Whether the values are a density in frequency, like a spectral function, and not a frequency, like a
    /// self-energy.
    /// </summary>
    public bool IsDensity { get; init; }

    /// <summary>The values of one band at one of the temperatures.</summary>
    public ReadOnlySpan<double> Curve(int temperature, int band)
    {
        Arguments.TemperatureIndex(temperature, Conditions.Temperatures);
        Arguments.Index(band, Frequencies.Length, "bands");
        return Values.AsSpan((temperature * Frequencies.Length + band) * Samples.Length, Samples.Length);
    }

    /// <summary>The values of one band at a temperature in kelvin.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public ReadOnlySpan<double> CurveAtKelvin(double kelvin, int band) => Curve(Conditions.IndexOfKelvin(kelvin), band);

    /// <summary>The mean of the curves of some bands.</summary>
    public ImmutableArray<double> Mean(int temperature, IReadOnlyList<int> bands)
    {
        foreach (int band in bands)
            Arguments.Index(band, Frequencies.Length, "bands", nameof(bands));
        double MeanAt(int sample) => bands.Average(band => Curve(temperature, band)[sample]);
        return [.. Enumerable.Range(0, Samples.Length).Select(MeanAt)];
    }

    /// <summary>The same spectrum in another unit.</summary>
    public ModeSpectrum In(SpectrumUnit unit)
    {
        static ImmutableArray<double> Scale(ImmutableArray<double> values, double by) =>
            [.. values.Select(value => by * value)];
        double factor = unit.PerTerahertz / Unit.PerTerahertz;
        return this with
        {
            Unit = unit,
            Frequencies = Scale(Frequencies, factor),
            Samples = Scale(Samples, factor),
            Values = Scale(Values, IsDensity ? 1 / factor : factor),
        };
    }
}
