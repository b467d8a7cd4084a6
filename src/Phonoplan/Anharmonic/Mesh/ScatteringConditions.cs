using Phonoplan.Harmonic;

namespace Phonoplan.Anharmonic;

/// <summary>
/// The temperatures and the integration of a scattering calculation. One pass over the triplets serves all
/// temperatures.
/// </summary>
/// <param name="Temperatures">In K.</param>
/// <param name="Broadening">How delta functions are integrated.</param>
public sealed record ScatteringConditions(ImmutableArray<double> Temperatures, Broadening Broadening = default)
{
    /// <summary>
    /// Whether to take the high-temperature limit: n + ½ = k_B T/hν, and k_B of heat capacity for each mode.
    /// </summary>
    public bool IsClassical { get; init; }

    /// <summary>The part of a decay that needs no other phonon: the 1 in n₁ + n₂ + 1.</summary>
    internal double Spontaneous => IsClassical ? 0 : 1;

    /// <summary>The place of a temperature in the list, for the members that take an <c>int temperature</c>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not in the list.</exception>
    public int IndexOfKelvin(double kelvin) => TemperatureLookup.IndexOf(kelvin, Temperatures);

    /// <summary>
    /// The mean number of phonons in a mode of a positive frequency in THz, n = 1/(exp(hν/k_B T) − 1), at one of the
    /// temperatures.
    /// </summary>
    public double Occupation(double frequency, int temperature)
    {
        double x = Reduced(frequency, temperature);
        return IsClassical ? 1 / x : Oscillator.Occupation(x);
    }

    /// <summary>√(n(n + 1)) = 1/(2 sinh(hν/2k_B T)).</summary>
    internal double Fluctuation(double frequency, int temperature)
    {
        double x = Reduced(frequency, temperature);
        return IsClassical ? 1 / x : 0.5 / Math.Sinh(x / 2);
    }

    /// <summary>k_B x² n(n + 1), in eV/K.</summary>
    internal double HeatCapacity(double frequency, int temperature)
    {
        if (!(Temperatures[temperature] > 0))
            return 0;
        double root = Reduced(frequency, temperature) * Fluctuation(frequency, temperature);
        return Units.BoltzmannEvPerKelvin * Math.Pow(root, 2);
    }

    internal void Validate()
    {
        if (Temperatures.IsDefaultOrEmpty || !Temperatures.All(t => t >= 0 && double.IsFinite(t)))
            throw new RefusalException(
                "at least one temperature is needed, and none may be negative.",
                "give temperatures in K."
            );
    }

    // x = hν/k_B T.
    private double Reduced(double frequency, int temperature) =>
        Oscillator.Quanta(frequency, Temperatures[Arguments.TemperatureIndex(temperature, Temperatures)]);
}
