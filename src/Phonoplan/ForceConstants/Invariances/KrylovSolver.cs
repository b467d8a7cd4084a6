using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>Solves A x = b for a symmetric A with no negative eigenvalue, which is known only by its action.</summary>
internal static class KrylovSolver
{
    /// <summary>The error of a long sum of doubles, relative to its terms.</summary>
    public const double Rounding = 1e-14;

    /// <summary>Finds the shortest solution, so A may be singular.</summary>
    /// <param name="apply">Writes A times its first argument to its second.</param>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">The length of b − A x at which to stop.</param>
    /// <param name="isEnough">If given, also stops at the first x that it accepts.</param>
    /// <param name="watch">Told before each step what share of the wanted digits has been gained.</param>
    public static (double[] X, bool Converged) Solve(
        Action<double[], double[]> apply,
        double[] b,
        double tolerance,
        Func<double[], bool>? isEnough = null,
        Watch watch = default
    )
    {
        var image = new double[b.Length];
        double[] ImageOf(double[] direction)
        {
            apply(direction, image);
            return image;
        }

        double bestShare = 0;
        bool IsAccepted(ConjugateGradients.State state)
        {
            double residual = Math.Sqrt(state.SquaredResidual);
            if (residual <= tolerance || isEnough?.Invoke(state.Solution) == true)
                return true;

            // The residual does not fall at every step, but progress must not go back.
            double first = Math.Sqrt(state.FirstSquaredResidual);
            double share = Math.Log(first / residual) / Math.Log(first / tolerance);
            bestShare = double.MaxNumber(bestShare, share);
            watch.Reach(bestShare);
            return false;
        }

        // Exact arithmetic would end after one step per unknown; rounding delays that.
        int mostSteps = 100 + 20 * Math.Min(b.Length, 1000);
        var (last, converged) = new ConjugateGradients(ImageOf, mostSteps).Solve(b, IsAccepted);
        return (last.Solution, converged);
    }

    /// <summary>Changes x as little as possible so that C x = 0, by subtracting Cᵀ (C Cᵀ)⁺ C x.</summary>
    /// <param name="x">The vector.</param>
    /// <param name="rows">The number of rows of C. They may depend on each other.</param>
    /// <param name="rowLength">About the length of a row, which sets the rounding error of C x.</param>
    /// <param name="apply">The action of C.</param>
    /// <param name="applyTransposed">The action of Cᵀ.</param>
    public static void Constrain(
        Span<double> x,
        int rows,
        double rowLength,
        Action<double[], double[]> apply,
        Action<double[], double[]> applyTransposed
    )
    {
        double[] change = x.ToArray();
        void ApplyGram(double[] input, double[] output)
        {
            applyTransposed(input, change);
            apply(change, output);
        }

        var violation = new double[rows];
        apply(change, violation);
        var (multipliers, converged) = Solve(ApplyGram, violation, Rounding * rowLength * RealVectors.Length(x));
        if (!converged)
            throw NotImposed();
        applyTransposed(multipliers, change);
        RealVectors.Combine(x, -1, change, x);
    }

    public static RefusalException NotImposed() =>
        new(
            "the sum rules could not be imposed on these force constants.",
            "check them for values that are not finite."
        );
}
