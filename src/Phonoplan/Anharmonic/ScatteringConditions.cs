using Phonoplan.Harmonic;

namespace Phonoplan.Anharmonic;

/// <summary>How the delta functions that conserve energy are integrated. The default is the linear tetrahedron method.</summary>
public readonly record struct Broadening
{
    // exp(−9²/2) is below the rounding of a double.
    private const double FullReach = 9;

    private Broadening(double sigma, double reach) => (Sigma, Reach) = (sigma, reach);

    /// <summary>The linear tetrahedron method.</summary>
    public static Broadening Tetrahedra => default;

    /// <summary>The standard deviation of the Gaussian in THz; null for tetrahedra.</summary>
    public double? Sigma { get; }

    /// <summary>The number of standard deviations past which the Gaussian is dropped.</summary>
    public double Reach { get; }

    /// <summary>A Gaussian with a standard deviation in THz, cut off at a number of standard deviations.</summary>
    public static Broadening Gaussian(double sigma, double reach = FullReach) =>
        sigma > 0 && reach > 0 && double.IsFinite(sigma * reach)
            ? new(sigma, reach)
            : throw new RefusalException(
                "the width of the smearing and its cutoff must be positive.",
                "give a width such as 0.1 THz."
            );
}

/// <summary>The temperatures and the integration of a scattering calculation. One pass over the triplets serves all temperatures.</summary>
/// <param name="Temperatures">In K.</param>
/// <param name="Broadening">How delta functions are integrated.</param>
public sealed record ScatteringConditions(ImmutableArray<double> Temperatures, Broadening Broadening = default)
{
    /// <summary>Whether to take the high-temperature limit: n + ½ = k_B T/hν, and k_B of heat capacity for each mode.</summary>
    public bool IsClassical { get; init; }

    /// <summary>The part of a decay that needs no other phonon: the 1 in n₁ + n₂ + 1.</summary>
    internal double Spontaneous => IsClassical ? 0 : 1;

    /// <summary>The mean number of phonons in a mode of a positive frequency in THz, n = 1/(exp(hν/k_B T) − 1), at one of the temperatures.</summary>
    public double Occupation(double frequency, int temperature)
    {
        double x = Reduced(frequency, temperature);
        return IsClassical ? 1 / x : Oscillator.Occupation(x);
    }

    /// <summary>√(n(n + 1)) = 1/(2 sinh(hν/2k_B T)).</summary>
    internal double Fluctuation(double frequency, int temperature) =>
        IsClassical ? 1 / Reduced(frequency, temperature) : 0.5 / Math.Sinh(Reduced(frequency, temperature) / 2);

    /// <summary>k_B x² n(n + 1), in eV/K.</summary>
    internal double HeatCapacity(double frequency, int temperature) =>
        Temperatures[temperature] > 0
            ? Units.BoltzmannEvPerKelvin
                * Math.Pow(Reduced(frequency, temperature) * Fluctuation(frequency, temperature), 2)
            : 0;

    internal void Validate()
    {
        if (Temperatures.IsDefaultOrEmpty || !Temperatures.All(t => t >= 0 && double.IsFinite(t)))
            throw new RefusalException(
                "at least one temperature is needed, and none may be negative.",
                "give temperatures in K."
            );
    }

    private double Reduced(double frequency, int temperature) =>
        Oscillator.Quanta(frequency, Temperatures[Arguments.TemperatureIndex(temperature, Temperatures)]);
}
