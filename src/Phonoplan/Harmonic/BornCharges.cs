using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>What the non-analytic correction of a polar crystal needs.</summary>
/// <param name="Dielectric">The high-frequency dielectric tensor ε∞, Cartesian.</param>
/// <param name="Charges">For each primitive atom, Z*[γ, α] = Ω ∂P_γ/∂u_α in units of e: the row is the field's axis, as in phonopy.</param>
public sealed record BornCharges(Mat3 Dielectric, ImmutableArray<Mat3> Charges)
{
    /// <summary>e²/(4πε₀) in eV·Å. BORN files may round it (14.400), and their value is kept so that results agree with phonopy's.</summary>
    public double CoulombFactor { get; init; } = Units.CoulombEvAngstrom;
}
