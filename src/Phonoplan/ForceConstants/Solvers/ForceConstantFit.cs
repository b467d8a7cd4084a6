using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.ForceConstants;

/// <summary>
/// The least-squares fit of −f_i = Σ_j Φ(i, j) u_j + ½ Σ_jk Φ(i, j, k) u_j u_k to any displacements, among the
/// constants that obey the space group, permutation and translation. The result is that of symfc.
/// </summary>
/// <remarks>
/// The normal equations are solved by conjugate gradients and never formed, so memory grows only as the constants do.
/// </remarks>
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
    /// <exception cref="RefusalException">
    /// The data do not belong to the supercell, or cannot determine the constants.
    /// </exception>
    public static FitResult Harmonic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff = null
    ) => Fit(cells, symmetry, data, [cutoff], default);

    /// <summary>The same fit, which reports its progress from 0 to 1 and can be stopped after any iteration.</summary>
    /// <exception cref="OperationCanceledException">The fit was stopped.</exception>
    public static FitResult Harmonic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cutoff,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    ) => Fit(cells, symmetry, data, [cutoff], new(progress, cancellation));

    /// <summary>Fits the second and third orders together.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="data">Displacements of any kind, with forces.</param>
    /// <param name="cubicCutoff">
    /// If given, third-order constants vanish where two of their atoms are this far apart (Å) or more.
    /// </param>
    /// <param name="harmonicCutoff">The same for the second order.</param>
    /// <exception cref="RefusalException">
    /// The data do not belong to the supercell, or cannot determine the constants.
    /// </exception>
    public static FitResult HarmonicAndCubic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cubicCutoff = null,
        double? harmonicCutoff = null
    ) => Fit(cells, symmetry, data, [harmonicCutoff, cubicCutoff], default);

    /// <summary>The same fit, which reports its progress from 0 to 1 and can be stopped after any iteration.</summary>
    /// <exception cref="OperationCanceledException">The fit was stopped.</exception>
    public static FitResult HarmonicAndCubic(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double? cubicCutoff,
        double? harmonicCutoff,
        IProgress<double>? progress,
        CancellationToken cancellation = default
    ) => Fit(cells, symmetry, data, [harmonicCutoff, cubicCutoff], new(progress, cancellation));

    private static FitResult Fit(
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data,
        double?[] cutoffs,
        Watch watch
    )
    {
        watch.Reach(0);
        ForceData.Require(cells, data);
        bool hasCubic = cutoffs.Length == 2;
        var equations = new NormalEquations(new(cells, symmetry), data, cutoffs);
        if (WhyUndetermined(equations, ForceData.LeastShare(cells), watch.Part(0, 0.5)) is { } reason)
            throw Undetermined(data, hasCubic, reason);

        var (b, squaredForces) = equations.Descent(new double[equations.Count]);
        double tolerance = FitResidual * RealVectors.Length(b);
        var (x, converged) = KrylovSolver.Solve(equations.Apply, b, tolerance, watch: watch.Part(0.5, 1));
        if (!converged)
            throw Undetermined(data, hasCubic, "they barely tell some combinations of them apart");

        double components = 3.0 * data.AtomCount * data.Cells.Length;
        double squaredMisfit = equations.Descent(x).SquaredMisfit;
        var (harmonic, cubic) = equations.Constants(x);
        watch.Reach(1);
        return new(harmonic, cubic, Math.Sqrt(squaredMisfit / components), Math.Sqrt(squaredForces / components));
    }

    // Makes up constants and fits the forces they give. Whatever part of them the data cannot see is not found again,
    // and as the coefficients have unit variance, the squared error counts the unseen combinations.
    private static string? WhyUndetermined(NormalEquations equations, double leastShare, Watch watch)
    {
        double[] madeUp = equations.RandomCoefficients(new(1));
        var error = new double[madeUp.Length];
        double SquaredError(double[] x)
        {
            RealVectors.Combine(x, -1, madeUp, error);
            return RealVectors.Dot(error, error);
        }

        // A combination that only the rounding of the cell shows is found too, but with almost no curvature.
        double flattest = double.PositiveInfinity;
        double steepest = 0;
        void Apply(double[] direction, double[] image)
        {
            equations.Apply(direction, image);
            double curvature = RealVectors.Dot(direction, image) / RealVectors.Dot(direction, direction);
            flattest = Math.Min(flattest, curvature);
            steepest = Math.Max(steepest, curvature);
        }

        var b = new double[madeUp.Length];
        equations.Apply(madeUp, b);
        double tolerance = TrialResidual * RealVectors.Length(b);
        var (found, _) = KrylovSolver.Solve(Apply, b, tolerance, x => SquaredError(x) < Recovered, watch);
        double unseen = SquaredError(found);
        if (unseen < Recovered && flattest > leastShare * steepest)
            return null;
        string howMany = unseen < 10 ? "a few" : $"about {(long)unseen}";
        return $"{howMany} combinations of them change no force";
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
