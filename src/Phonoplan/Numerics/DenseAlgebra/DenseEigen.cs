using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Phonoplan.Numerics;

/// <summary>
/// The real symmetric eigenproblem: Householder reduction to tridiagonal form, then QL steps with Wilkinson's shift.
/// </summary>
/// <remarks>
/// Reflections and rotations are recorded first. Each narrow strip of eigenvector components then replays them in
/// cache.
/// </remarks>
internal static class DenseEigen
{
    // From this size on, OpenBLAS saves more time than loading it takes.
    private const int OrderWorthLoading = 600;

    // The width of a strip, in hardware vectors. Reflect is written out for this number.
    private const int StripVectors = 4;

    // An eigenvalue takes two or three QL steps.
    private const int MostStepsEach = 50;

    // The relative rounding error of a double.
    private const double Rounding = 1.2e-16;

    // Below these a matrix element, a sum of squares and a length count as zero, lest dividing by them overflow.
    private const double LeastElement = 1e-300;
    private const double LeastSquare = 1e-200;
    private const double LeastLength = 1e-150;

    public static (double[] Values, DenseView Vectors) Solve(DenseView a, bool wantVectors)
    {
        int n = a.Rows;
        double largest = 0;
        for (int i = 0; i < n; i++)
            largest = Math.Max(largest, Math.Abs(TensorPrimitives.MaxMagnitude<double>(a.Row(i)[..(i + 1)])));
        if (a.Columns != n || !double.IsFinite(largest))
            throw new ArgumentException("The matrix must be square and finite.", nameof(a));
        if (n > 0 && DenseBlas.For(n >= OrderWorthLoading) is { } blas)
            return (blas.Eigen(a, wantVectors), a);

        // A power of two changes no digit and keeps squares within range.
        double scale = largest > LeastElement ? Math.ScaleB(1, Math.ILogB(largest)) : 1;
        for (int i = 0; i < n; i++)
            TensorPrimitives.Divide(a.Row(i)[..(i + 1)], scale, a.Row(i));
        double[] values = new double[n];
        double[] coupling = new double[n];
        Tridiagonalise(a, values, coupling);
        List<Sweep>? sweeps = wantVectors ? [] : null;
        Diagonalise(values, coupling, sweeps);
        int[] order = [.. Enumerable.Range(0, n).OrderBy(i => values[i])];
        double[] sorted = [.. order.Select(i => scale * values[i])];
        return (sorted, sweeps is null ? default : Replay(a, sweeps, order));
    }

    // The eigenvectors, in the given order: the reflections and then the rotations, applied to the unit matrix.
    private static DenseView Replay(DenseView reflections, List<Sweep> sweeps, int[] order)
    {
        int n = reflections.Rows;
        var vectors = DenseView.Zeros(n, n);
        int width = StripVectors * Vector<double>.Count;
        Workers.For(
            (n + width - 1) / width,
            () => new Vector<double>[StripVectors * n],
            (item, strip) =>
            {
                int first = item * width;
                int count = Math.Min(width, n - first);
                var numbers = MemoryMarshal.Cast<Vector<double>, double>(strip.AsSpan());
                numbers.Clear();
                for (int j = 0; j < count; j++)
                    numbers[(first + j) * width + j] = 1;
                for (int i = n - 1; i > 1; i--)
                    Reflect(reflections.Row(i)[..i], strip);
                foreach (var sweep in sweeps)
                    Rotate(sweep, strip);
                for (int k = 0; k < n; k++)
                    numbers.Slice(order[k] * width, count).CopyTo(vectors.Row(k)[first..]);
            }
        );
        return vectors;
    }

    /// <summary>Leaves in row i the vector v of the reflection 1 − v·vᵀ. coupling[i] joins i and i + 1.</summary>
    private static void Tridiagonalise(DenseView a, double[] diagonal, double[] coupling)
    {
        // The update A −= u·wᵀ + w·uᵀ of one step is applied while the next step forms A·v, so A is read once per step.
        double[] u = new double[a.Rows];
        double[] w = new double[a.Rows];
        double[] next = new double[a.Rows];
        for (int i = a.Rows - 1; i >= 0; i--)
        {
            var row = a.Row(i);
            for (int j = 0; j <= i; j++)
                row[j] -= u[i] * w[j] + w[i] * u[j];
            diagonal[i] = row[i];
            if (i == 0)
                return;
            var v = row[..i];
            double last = v[^1];
            double others = TensorPrimitives.SumOfSquares<double>(v[..^1]);
            if (others < LeastSquare)
            {
                coupling[i - 1] = last;
                v.Clear();
            }
            else
            {
                double norm = Math.CopySign(Math.Sqrt(others + last * last), last);
                coupling[i - 1] = -norm;
                v[^1] += norm;
                TensorPrimitives.Divide(v, Math.Sqrt(norm * v[^1]), v);
            }
            Array.Clear(next);
            for (int r = 0; r < i; r++)
                UpdateAndMultiply(a.Row(r)[..(r + 1)], u, w, v, next);

            // w = p − ½ (v·p) v, with p = A·v.
            var product = next.AsSpan(0, i);
            TensorPrimitives.MultiplyAdd(v, -0.5 * TensorPrimitives.Dot<double>(v, product), product, w);
            v.CopyTo(u);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UpdateAndMultiply(
        Span<double> row,
        double[] u,
        double[] w,
        ReadOnlySpan<double> v,
        double[] product
    )
    {
        int r = row.Length - 1;
        int j = 0;
        double ur = u[r];
        double wr = w[r];
        double vr = v[r];
        var sums = Vector<double>.Zero;
        for (; j + Vector<double>.Count <= r; j += Vector<double>.Count)
        {
            var x =
                Vector.LoadUnsafe(ref row[j]) - (ur * Vector.LoadUnsafe(ref w[j]) + wr * Vector.LoadUnsafe(ref u[j]));
            x.StoreUnsafe(ref row[j]);
            sums += x * Vector.LoadUnsafe(in v[j]);
            (Vector.LoadUnsafe(ref product[j]) + vr * x).StoreUnsafe(ref product[j]);
        }
        double sum = Vector.Sum(sums);
        for (; j <= r; j++)
        {
            row[j] -= ur * w[j] + wr * u[j];
            sum += row[j] * v[j];
            product[j] += vr * row[j];
        }
        product[r] = sum;
    }

    private static void Diagonalise(double[] d, double[] e, List<Sweep>? sweeps)
    {
        double negligible = Rounding * d.Zip(e, (x, y) => Math.Abs(x) + Math.Abs(y)).DefaultIfEmpty().Max();
        for (int low = 0, steps = 0; low < d.Length; )
        {
            int high = low;
            while (high < d.Length - 1 && Math.Abs(e[high]) > negligible)
                high++;
            if (high == low)
            {
                low++;
                continue;
            }
            if (++steps > MostStepsEach * d.Length)
                throw new ArithmeticException("The eigenvalues did not converge.");
            var sweep = new Sweep(high, GC.AllocateUninitializedArray<(double, double)>(high - low));
            ChaseBulge(d, e, low, sweep);
            sweeps?.Add(sweep);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ChaseBulge(double[] d, double[] e, int low, Sweep sweep)
    {
        double gap = (d[low + 1] - d[low]) / (2 * e[low]);
        double shift = d[low] - e[low] / (gap + Math.CopySign(Math.Sqrt(gap * gap + 1), gap));
        double x = d[sweep.High] - shift;
        double bulge = e[sweep.High - 1];
        for (int i = sweep.High - 1; i >= low; i--)
        {
            double length = Math.Sqrt(x * x + bulge * bulge);
            var (cos, sin) = length > LeastLength ? (x / length, bulge / length) : (1, 0);
            e[i + 1] = i + 1 < sweep.High ? cos * x + sin * bulge : 0;
            double mix = sin * (d[i] - d[i + 1]) + 2 * cos * e[i];
            d[i] -= sin * mix;
            d[i + 1] += sin * mix;
            x = e[i] = cos * mix - e[i];
            if (i > low)
                (bulge, e[i - 1]) = (sin * e[i - 1], cos * e[i - 1]);
            sweep.Rotations[sweep.High - 1 - i] = (cos, sin);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reflect(ReadOnlySpan<double> v, Span<Vector<double>> strip)
    {
        Vector<double> s0 = default;
        Vector<double> s1 = default;
        Vector<double> s2 = default;
        Vector<double> s3 = default;
        for (int i = 0; i < v.Length; i++)
        {
            var z = strip.Slice(StripVectors * i, StripVectors);
            s0 += v[i] * z[0];
            s1 += v[i] * z[1];
            s2 += v[i] * z[2];
            s3 += v[i] * z[3];
        }
        for (int i = 0; i < v.Length; i++)
        {
            var z = strip.Slice(StripVectors * i, StripVectors);
            var x = Vector.Create(v[i]);
            z[0] -= x * s0;
            z[1] -= x * s1;
            z[2] -= x * s2;
            z[3] -= x * s3;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rotate(Sweep sweep, Span<Vector<double>> strip)
    {
        int i = sweep.High;
        foreach (var (cos, sin) in sweep.Rotations)
        {
            var z = strip.Slice(StripVectors * --i, 2 * StripVectors);
            for (int k = 0; k < StripVectors; k++)
                (z[k], z[k + StripVectors]) = (
                    cos * z[k] - sin * z[k + StripVectors],
                    sin * z[k] + cos * z[k + StripVectors]
                );
        }
    }

    /// <summary>The plane rotations of one QL step, from the pair (High − 1, High) downwards.</summary>
    private readonly record struct Sweep(int High, (double Cos, double Sin)[] Rotations);
}
