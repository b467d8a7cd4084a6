using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>A unit in which frequencies and linewidths are quoted.</summary>
/// <param name="Symbol">Its symbol.</param>
/// <param name="PerTerahertz">How many of it make 1 THz.</param>
public sealed record SpectrumUnit(string Symbol, double PerTerahertz)
{
    /// <summary>The unit of all calculations.</summary>
    public static SpectrumUnit Terahertz { get; } = new("THz", 1);

    /// <summary>The energy hν.</summary>
    public static SpectrumUnit Millielectronvolt { get; } = new("meV", 1000 * Units.EvPerTerahertz);

    /// <summary>The wavenumber ν/c.</summary>
    public static SpectrumUnit Wavenumber { get; } = new("cm-1", Units.WavenumberPerTerahertz);
}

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

    /// <summary>Whether the values are a density in frequency, like a spectral function, and not a frequency, like a self-energy.</summary>
    public bool IsDensity { get; init; }

    /// <summary>The values of one band at one of the temperatures.</summary>
    public ReadOnlySpan<double> Curve(int temperature, int band)
    {
        Arguments.TemperatureIndex(temperature, Conditions.Temperatures);
        Arguments.Index(band, Frequencies.Length, "bands");
        return Values.AsSpan((temperature * Frequencies.Length + band) * Samples.Length, Samples.Length);
    }

    /// <summary>The mean of the curves of some bands.</summary>
    public ImmutableArray<double> Mean(int temperature, IReadOnlyList<int> bands) =>
        [
            .. Enumerable
                .Range(0, Samples.Length)
                .Select(sample =>
                    bands.Average(band =>
                        Curve(temperature, Arguments.Index(band, Frequencies.Length, "bands", nameof(bands)))[sample]
                    )
                ),
        ];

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
