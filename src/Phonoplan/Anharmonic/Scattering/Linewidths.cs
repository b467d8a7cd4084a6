using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The imaginary self-energy Γ of the modes of one q-point, each at its own frequency.</summary>
/// <remarks>Γ is half the width of the line, as an ordinary frequency in THz. The lifetime is 1/(4πΓ) ps.</remarks>
/// <param name="Q">The q-point, in reduced coordinates.</param>
/// <param name="Conditions">The temperatures and the integration.</param>
/// <param name="Frequencies">The frequency of each band, in THz.</param>
/// <param name="Total">Γ[temperature, band].</param>
public sealed record Linewidths(
    Vec3 Q,
    ScatteringConditions Conditions,
    ImmutableArray<double> Frequencies,
    ImmutableArray<double> Total
)
{
    /// <summary>
    /// The part of <see cref="Total"/> from Normal processes, or null when it is not known. The rest is Umklapp.
    /// </summary>
    public ImmutableArray<double>? Normal { get; init; }

    /// <summary>
    /// For each band, the mean of N|Φ|² over the mesh and the other two bands, in eV²; null unless asked for.
    /// </summary>
    public ImmutableArray<double>? MeanStrengths { get; init; }

    /// <summary>
    /// For each temperature, this point's rows of the collision matrix: [band, axis, irreducible point, band, axis].
    /// </summary>
    internal double[][]? CollisionRows { get; init; }

    /// <summary>The rotations that the third-order constants have; null when that is not known.</summary>
    internal ImmutableArray<IntMat3>? Rotations { get; init; }

    /// <summary>Γ of one band at one of the temperatures, in THz.</summary>
    public double this[int temperature, int band]
    {
        get
        {
            Arguments.TemperatureIndex(temperature, Conditions.Temperatures);
            Arguments.Index(band, Frequencies.Length, "bands");
            return Total[temperature * Frequencies.Length + band];
        }
    }

    /// <summary>Γ of each band at a temperature in kelvin, in THz.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public ImmutableArray<double> AtKelvin(double kelvin) =>
        Total.Slice(Conditions.IndexOfKelvin(kelvin) * Frequencies.Length, Frequencies.Length);

    /// <summary>The lifetime of each band at a temperature in kelvin, in ps.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That temperature was not computed.</exception>
    public ImmutableArray<double> LifetimesAtKelvin(double kelvin) =>
        ImmutableArray.CreateRange(AtKelvin(kelvin), LifetimeOf);

    /// <summary>The lifetime of one band at one of the temperatures, in ps.</summary>
    public double Lifetime(int temperature, int band) => LifetimeOf(this[temperature, band]);

    private static double LifetimeOf(double width) => 1 / (4 * Math.PI * width);
}
