using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>What the non-analytic correction of a polar crystal needs.</summary>
/// <param name="Dielectric">The high-frequency dielectric tensor ε∞, Cartesian.</param>
/// <param name="Charges">
/// For each primitive atom, Z*[γ, α] = Ω ∂P_γ/∂u_α in units of e: the row is the field's axis, as in phonopy.
/// </param>
public sealed record BornCharges(Mat3 Dielectric, ImmutableArray<Mat3> Charges)
{
    /// <summary>
    /// e²/(4πε₀) in eV·Å. BORN files may round it (14.400), and their value is kept so that results agree with
    /// phonopy's.
    /// </summary>
    public double CoulombFactor { get; init; } = Units.CoulombEvAngstrom;

    /// <summary>
    /// Averages the charges and the dielectric tensor over the crystal's symmetry, and takes out the mean charge so
    /// that Σ Z* = 0.
    /// </summary>
    /// <remarks>phonopy does this before every calculation, unless symmetry is switched off.</remarks>
    /// <param name="symmetry">The symmetry of the cell to whose atoms the charges belong.</param>
    /// <exception cref="RefusalException">The charges do not suit that cell.</exception>
    public BornCharges Symmetrise(CrystalSymmetry symmetry)
    {
        RequireValid(symmetry.Crystal.Count);
        var dielectric = default(Mat3);
        var charges = new Mat3[Charges.Length];
        var mean = default(Mat3);
        for (int operation = 0; operation < symmetry.Operations.Length; operation++)
        {
            var rotation = symmetry.CartesianRotation(operation);
            var back = 1.0 / symmetry.Operations.Length * rotation.Transpose();
            dielectric += rotation * Dielectric * back;
            for (int atom = 0; atom < charges.Length; atom++)
                charges[symmetry.Image(operation, atom)] += rotation * Charges[atom] * back;
        }

        foreach (var charge in charges)
            mean += 1.0 / charges.Length * charge;
        foreach (ref var charge in charges.AsSpan())
            charge -= mean;
        return this with { Dielectric = dielectric, Charges = [.. charges] };
    }

    /// <summary>Refuses values that no insulator with this many atoms can have.</summary>
    internal void RequireValid(int atomCount)
    {
        if (Charges.Length != atomCount)
            throw new RefusalException(
                $"there are Born charges for {Charges.Length} atoms, but the primitive cell has {atomCount}.",
                "use the charges of this primitive cell."
            );

        // Sylvester's test: every leading minor is positive.
        var e = 0.5 * (Dielectric + Dielectric.Transpose());
        bool isPositive = e[0, 0] > 0 && e[0, 0] * e[1, 1] > e[0, 1] * e[0, 1] && e.Determinant > 0;
        if (!isPositive || !double.IsFinite(e.Determinant))
            throw new RefusalException(
                "the dielectric tensor is not positive definite.",
                "give the electronic dielectric tensor of an insulator."
            );
        bool finite = double.IsFinite(CoulombFactor);
        foreach (var charge in Charges)
            finite &= double.IsFinite(charge.MaxAbs);
        if (!finite || CoulombFactor < 0)
            throw new RefusalException(
                "a Born charge or the unit factor is not a usable number.",
                "correct the Born data."
            );
    }
}
