using Phonoplan.Anharmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using static System.FormattableString;

namespace Phonoplan.Checks;

/// <summary>κ is finite, has the crystal's point symmetry, and never carries heat from cold to hot.</summary>
internal static class ConductivityTensor
{
    // Of the largest element. Tetrahedra have less symmetry than the crystal: 0.2% or so for AlN on a 4×4×3 mesh.
    private const double Asymmetry = 0.05;

    // Of the largest element. Across a sheet κ is zero, and rounding may make it negative.
    private const double Rounding = 1e-6;

    /// <summary>The first doubt of any temperature.</summary>
    /// <exception cref="RefusalException">κ is not finite.</exception>
    public static Doubt? Of(ThermalConductivity result, CrystalSymmetry symmetry)
    {
        Doubt? first = null;
        for (int t = 0; t < result.Conditions.Temperatures.Length; t++)
        {
            var doubt = Of(result.Kappa(t), result.Conditions.Temperatures[t], symmetry);
            first ??= doubt;
        }

        return first;
    }

    /// <summary>Judges κ at one temperature.</summary>
    /// <exception cref="RefusalException">κ is not finite.</exception>
    public static Doubt? Of(Mat3 kappa, double kelvin, CrystalSymmetry symmetry)
    {
        string subject = Invariant($"the conductivity at {kelvin} K");
        if (!double.IsFinite(kappa.MaxAbs))
            throw new RefusalException(
                $"{subject} is not a finite number.",
                "look for a scale, mass, width or force that is absurdly large or small."
            );
        if (kappa.MaxAbs == 0)
            return null;

        var shape = 0.5 / kappa.MaxAbs * (kappa + kappa.Transpose());
        if (!IsPositive(shape + Rounding * Mat3.Identity))
            return new($"{subject} is negative along some direction, and so is wrong.", "Use a finer mesh.");
        double asymmetry = 0;
        for (int operation = 0; operation < symmetry.Operations.Length; operation++)
        {
            var rotation = symmetry.CartesianRotation(operation);
            asymmetry = Math.Max(asymmetry, (rotation * shape * rotation.Transpose() - shape).MaxAbs);
        }

        return asymmetry > Asymmetry
            ? new(
                Invariant($"{subject} departs from the crystal's symmetry by {100 * asymmetry:F0}%."),
                "Use a finer mesh that has this symmetry, and check that the force constants belong to this crystal."
            )
            : null;
    }

    // Sylvester's criterion.
    private static bool IsPositive(Mat3 m) => m[0, 0] > 0 && m[0, 0] * m[1, 1] > m[0, 1] * m[1, 0] && m.Determinant > 0;
}
