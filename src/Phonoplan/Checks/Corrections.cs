using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>A correction must be small beside what it corrects. A large one hides a fault, or is one.</summary>
internal static class Corrections
{
    /// <summary>The advice when symmetry or a sum rule is far from holding.</summary>
    public const string CheckForces = "Check that the forces are converged and belong to this crystal.";

    /// <summary>The advice when a cutoff drops much.</summary>
    public const string WidenCutoff = "Use a larger radius.";

    /// <summary>The advice when the rotational sum rules change much.</summary>
    public const string CheckStress = "The rules hold only without stress: relax the cell, or use a larger supercell.";

    // Shares of the largest constant. Symmetrising converged DFT constants takes under 0.1% of fc2 and 1% of fc3.
    // Cutting rock salt off after its first neighbours takes 13%.
    private const double HarmonicShare = 0.05;
    private const double CubicShare = 0.1;

    // Constants under this, in eV and Å, are rounding: symmetry may leave a small supercell no third order at all.
    private const double Rounding = 1e-8;

    // Of the largest force. The net force is zero but for a calculator's grid, and a small one is harmless.
    private const double DriftShare = 0.1;

    // In e. Converged Born charges are good to a hundredth or two.
    private const double ChargeError = 0.05;

    // Of the largest element of a Born or dielectric tensor.
    private const double TensorShare = 0.05;

    /// <summary>Judges a change of fc2. <paramref name="correction"/> names it, as the subject of a sentence.</summary>
    public static Doubt? Of(string correction, HarmonicConstants before, HarmonicConstants after, string advice) =>
        OfChange($"{correction} changed a force constant", before.Compact, after.Compact, HarmonicShare, advice);

    /// <summary>Judges a change of fc3.</summary>
    public static Doubt? Of(string correction, CubicConstants before, CubicConstants after, string advice) =>
        OfChange($"{correction} changed an element of fc3", before.Compact, after.Compact, CubicShare, advice);

    /// <summary>Judges the net force on a supercell, which should be zero.</summary>
    /// <param name="drift">The mean force on an atom, in eV/Å.</param>
    /// <param name="forces">The forces.</param>
    public static Doubt? OfDrift(double drift, ReadOnlySpan<Vec3> forces)
    {
        double largest = 0;
        foreach (var force in forces)
            largest = Math.Max(largest, force.Length);
        return largest > Rounding && drift > DriftShare * largest
            ? new(
                Invariant($"the forces drift by {drift:G2} eV/Å an atom, {100 * drift / largest:F0}% of the largest."),
                "Converge the calculation more tightly, and check that no field or constraint acts on the atoms."
            )
            : null;
    }

    /// <summary>Judges Σ Z* = 0.</summary>
    public static Doubt? OfNeutrality(BornCharges born)
    {
        double excess = MeanCharge(born).MaxAbs;
        return excess > ChargeError
            ? new(
                Invariant($"the Born charges do not sum to zero: {excess:G2} e per atom is left over."),
                "Check their order and convergence."
            )
            : null;
    }

    /// <summary>Judges what averaging over the symmetry does to Born data, apart from making them neutral.</summary>
    public static Doubt? OfSymmetry(BornCharges born, CrystalSymmetry symmetry)
    {
        const string advice = "Check that the tensors have the axes and the order of atoms of this cell.";
        var symmetric = born.Symmetrise(symmetry);
        var mean = MeanCharge(born);
        for (int atom = 0; atom < born.Charges.Length; atom++)
        {
            double change = (born.Charges[atom] - mean - symmetric.Charges[atom]).MaxAbs;
            if (change > Math.Max(ChargeError, TensorShare * born.Charges[atom].MaxAbs))
                return new(Invariant($"symmetry changes the Born charge of atom {atom + 1} by {change:G2} e."), advice);
        }

        double share = (born.Dielectric - symmetric.Dielectric).MaxAbs / born.Dielectric.MaxAbs;
        return share > TensorShare
            ? new(Invariant($"symmetry changes the dielectric tensor by {100 * share:F0}%."), advice)
            : null;
    }

    private static Mat3 MeanCharge(BornCharges born)
    {
        Mat3 sum = default;
        foreach (var charge in born.Charges)
            sum += charge;
        return 1.0 / born.Charges.Length * sum;
    }

    private static Doubt? OfChange(
        string what,
        ReadOnlySpan<double> before,
        ReadOnlySpan<double> after,
        double allowed,
        string advice
    )
    {
        double largest = 0;
        double change = 0;
        for (int i = 0; i < before.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(before[i]));
            change = Math.Max(change, Math.Abs(after[i] - before[i]));
        }

        return largest > Rounding && change > allowed * largest
            ? new(Invariant($"{what} by {100 * change / largest:F0}% of the largest."), advice)
            : null;
    }
}
