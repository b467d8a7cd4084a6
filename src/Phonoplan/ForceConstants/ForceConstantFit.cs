using Phonoplan.Crystals;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>Fitted force constants, and how well they give back the forces.</summary>
/// <param name="Harmonic">The second-order constants.</param>
/// <param name="Cubic">The third-order constants, if they were fitted.</param>
/// <param name="RmsResidual">The root mean square of a force component's misfit, in eV/Å.</param>
/// <param name="RmsForce">The root mean square of a force component, in eV/Å.</param>
public sealed record FitResult(HarmonicConstants Harmonic, CubicConstants? Cubic, double RmsResidual, double RmsForce);

/// <summary>The least-squares fit of −f_i = Σ_j Φ(i, j) u_j + ½ Σ_jk Φ(i, j, k) u_j u_k to any displacements, among the constants
/// that obey the space group, permutation and translation. The result is that of symfc.</summary>
/// <remarks>The normal equations are solved by conjugate gradients and never formed, so memory grows only as the constants do.</remarks>
public static class ForceConstantFit
{
    // Residuals relative to the right-hand side: far below the digits of any force, and still above rounding.
    private const double FitResidual = 1e-11;
    private const double TrialResidual = 1e-12;

    // The squared error below which made-up constants were found again. Each combination that was not adds about 1.
    private const double Recovered = 1e-7;

    /// <summary>Fits the second order alone.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="data">Displacements of any kind, with forces.</param>
    /// <param name="cutoff">If given, the constants vanish between atoms this far apart (Å) or more.</param>
    /// <exception cref="RefusalException">The data do not belong to the supercell, or cannot determine the constants.</exception>
    public static FitResult Harmonic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff = null
    ) => Fit(cells, symmetry, data, [cutoff]);

    /// <summary>Fits the second and third orders together.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="data">Displacements of any kind, with forces.</param>
    /// <param name="cubicCutoff">If given, third-order constants vanish where two of their atoms are this far apart (Å) or more.</param>
    /// <param name="harmonicCutoff">The same for the second order.</param>
    /// <exception cref="RefusalException">The data do not belong to the supercell, or cannot determine the constants.</exception>
    public static FitResult HarmonicAndCubic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cubicCutoff = null,
        double? harmonicCutoff = null
    ) => Fit(cells, symmetry, data, [harmonicCutoff, cubicCutoff]);

    private static FitResult Fit(CellSet cells, CrystalSymmetry symmetry, DisplacementSet data, double?[] cutoffs)
    {
        ForceData.Require(cells, data);
        var equations = new NormalEquations(new(cells, symmetry), data, cutoffs);
        RequireDetermined(equations, data, cutoffs.Length == 2, ForceData.LeastShare(cells));
        var (b, squaredForces) = equations.Descent(new double[equations.Count]);
        var (x, converged) = KrylovSolver.Solve(equations.Apply, b, FitResidual * Math.Sqrt(KrylovSolver.Dot(b, b)));
        if (!converged)
            throw Undetermined(data, cutoffs.Length == 2, "they barely tell some combinations of them apart");
        double components = 3.0 * data.AtomCount * data.Cells.Length,
            squaredMisfit = equations.Descent(x).SquaredMisfit;
        var (harmonic, cubic) = equations.Constants(x);
        return new(harmonic, cubic, Math.Sqrt(squaredMisfit / components), Math.Sqrt(squaredForces / components));
    }

    // Makes up constants and fits the forces they give. Whatever part of them the data cannot see is not found again,
    // and as the coefficients have unit variance, the squared error counts the unseen combinations.
    private static void RequireDetermined(
        NormalEquations equations,
        DisplacementSet data,
        bool cubic,
        double leastShare
    )
    {
        double[] madeUp = equations.RandomCoefficients(new(1)),
            b = new double[madeUp.Length],
            error = new double[madeUp.Length];
        double SquaredError(double[] x)
        {
            KrylovSolver.Combine(x, -1, madeUp, error);
            return KrylovSolver.Dot(error, error);
        }

        // A combination that only the rounding of the cell shows is found too, but with almost no curvature.
        double flattest = double.PositiveInfinity;
        double steepest = 0;
        void Apply(double[] direction, double[] image)
        {
            equations.Apply(direction, image);
            double curvature = KrylovSolver.Dot(direction, image) / KrylovSolver.Dot(direction, direction);
            flattest = Math.Min(flattest, curvature);
            steepest = Math.Max(steepest, curvature);
        }

        equations.Apply(madeUp, b);
        double unseen = SquaredError(
            KrylovSolver
                .Solve(Apply, b, TrialResidual * Math.Sqrt(KrylovSolver.Dot(b, b)), x => SquaredError(x) < Recovered)
                .X
        );
        if (unseen < Recovered && flattest > leastShare * steepest)
            return;
        throw Undetermined(
            data,
            cubic,
            unseen < 10
                ? "a few combinations of them change no force"
                : $"about {(long)unseen} combinations of them change no force"
        );
    }

    private static RefusalException Undetermined(DisplacementSet data, bool cubic, string reason)
    {
        string orders = cubic ? " of second and third order" : "";
        string cause =
            $"the {data.Cells.Length} displaced supercell(s) cannot determine the force constants{orders}: {reason}.";
        if (data.IsSystematic && !cubic)
            return FiniteDifferences.OtherSymmetry(cause);
        return new(cause, "add random supercells, or shorten the range with a cutoff.")
        {
            Remedies = [Remedy.RandomDisplacements, cubic ? Remedy.CubicCutoff : Remedy.HarmonicCutoff],
        };
    }
}
