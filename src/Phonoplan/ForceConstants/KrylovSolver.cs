using System.Runtime.CompilerServices;

namespace Phonoplan.ForceConstants;

/// <summary>Conjugate gradients for A x = b, where A is symmetric, has no negative eigenvalue, and is known only by its action.</summary>
internal static class KrylovSolver
{
    /// <summary>The error of a long sum of doubles, relative to its terms.</summary>
    public const double Rounding = 1e-14;

    /// <summary>Iterates from x = 0, so that a singular A gives the shortest solution.</summary>
    /// <param name="apply">Writes A times its first argument to its second.</param>
    /// <param name="b">The right-hand side.</param>
    /// <param name="tolerance">The length of b − A x at which to stop.</param>
    /// <param name="isEnough">If given, also stops at the first x that it accepts.</param>
    public static (double[] X, bool Converged) Solve(
        Action<double[], double[]> apply,
        double[] b,
        double tolerance,
        Func<double[], bool>? isEnough = null
    )
    {
        double[] x = new double[b.Length],
            residual = [.. b],
            direction = [.. b],
            image = new double[b.Length];
        double squared = Dot(b, b);

        // Exact arithmetic would end after one step per unknown; rounding delays that.
        for (
            int left = 100 + 20 * Math.Min(b.Length, 1000);
            !(Math.Sqrt(squared) <= tolerance) && isEnough?.Invoke(x) != true;
            left--
        )
        {
            apply(direction, image);
            double step = squared / Dot(direction, image);
            if (left == 0 || !(step > 0 && double.IsFinite(step)))
                return (x, false);
            Combine(x, step, direction, x);
            Combine(residual, -step, image, residual);
            double previous = squared;
            squared = Dot(residual, residual);
            Combine(residual, squared / previous, direction, direction);
        }

        return (x, true);
    }

    /// <summary>Changes x as little as possible so that C x = 0: x −= Cᵀ (C Cᵀ)⁺ C x. The rows of C may depend on each other.</summary>
    /// <param name="x">The vector.</param>
    /// <param name="rows">The number of rows of C.</param>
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
        double[] change = x.ToArray(),
            violation = new double[rows];
        apply(change, violation);
        var (multipliers, converged) = Solve(
            (input, output) =>
            {
                applyTransposed(input, change);
                apply(change, output);
            },
            violation,
            Rounding * rowLength * Math.Sqrt(Dot(x, x))
        );
        if (!converged)
            throw NotImposed();
        applyTransposed(multipliers, change);
        Combine(x, -1, change, x);
    }

    public static RefusalException NotImposed() =>
        new(
            "the sum rules could not be imposed on these force constants.",
            "check them for values that are not finite."
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int n = 0; n < a.Length; n++)
            sum += a[n] * b[n];
        return sum;
    }

    /// <summary>sum = a + factor × b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b, Span<double> sum)
    {
        for (int n = 0; n < a.Length; n++)
            sum[n] = a[n] + factor * b[n];
    }
}
