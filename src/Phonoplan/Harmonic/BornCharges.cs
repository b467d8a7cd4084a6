using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>What the non-analytic correction of a polar crystal needs.</summary>
/// <param name="Dielectric">The high-frequency dielectric tensor ε∞, Cartesian.</param>
/// <param name="Charges">For each primitive atom, Z*[γ, α] = Ω ∂P_γ/∂u_α in units of e: the row is the field's axis, as in phonopy.</param>
public sealed record BornCharges(Mat3 Dielectric, ImmutableArray<Mat3> Charges)
{
    /// <summary>e²/(4πε₀) in eV·Å. BORN files may round it (14.400), and their value is kept so that results agree with phonopy's.</summary>
    public double CoulombFactor { get; init; } = Units.CoulombEvAngstrom;

    /// <summary>The radius of the Gonze-Lee sum over reciprocal lattice vectors, in 1/Å without 2π. By default it holds about 300 of them.</summary>
    public double? ReciprocalCutoff { get; init; }

    /// <summary>Λ of the Gaussian exp(−K·ε·K/4Λ²) in that sum, in 1/Å without 2π. By default the Gaussian is 10⁻¹⁰ at the cutoff.</summary>
    public double? EwaldParameter { get; init; }

    /// <summary>Refuses values that no insulator with this many atoms can have.</summary>
    internal void RequireValid(int atomCount)
    {
        if (Charges.Length != atomCount)
            throw new RefusalException(
                $"there are Born charges for {Charges.Length} atoms, but the primitive cell has {atomCount}.", "use the charges of this primitive cell.");
        var e = 0.5 * (Dielectric + Dielectric.Transpose());
        if (!(e[0, 0] > 0 && e[0, 0] * e[1, 1] > e[0, 1] * e[0, 1] && e.Determinant > 0 && double.IsFinite(e.Determinant)))
            throw new RefusalException("the dielectric tensor is not positive definite.", "give the electronic dielectric tensor of an insulator.");
        bool finite = double.IsFinite(CoulombFactor);
        foreach (var charge in Charges) finite &= double.IsFinite(charge.MaxAbs);
        if (!finite || !(ReciprocalCutoff is null or > 0 && EwaldParameter is null or > 0))
            throw new RefusalException(
                "a Born charge or the unit factor is not finite, or the cutoff or Λ of the dipole sum is not positive.", "correct the Born data.");
    }
}
