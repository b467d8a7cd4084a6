using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>
/// Eigenvalues and eigenvectors of real symmetric tridiagonal matrices, one per lane, by the QL method.
/// </summary>
/// <remarks>
/// The shift is explicit. An implicit shift is lost at a zero off-diagonal, which every degenerate matrix has and which
/// lies elsewhere in each lane; an explicit one passes through, so all lanes make the same sweep.
/// </remarks>
internal static class TridiagonalQL
{
    private const int MostSweeps = 60;

    // An off-diagonal element under this share of the matrix's norm is lost in rounding.
    private const double Rounding = 2e-16;

    /// <summary>
    /// Replaces d with the eigenvalues, in no order. Unless z is empty, its row i becomes the eigenvector of d[i].
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve<T>(Span<T> d, Span<T> e, Span<T> z)
        where T : unmanaged, ILanes<T>
    {
        int n = d.Length;
        T norm = 0.0;
        z.Clear();
        for (int i = 0; i < n; i++)
        {
            T row = T.Abs(d[i]) + T.Abs(e[i]);
            norm = T.IfLess(norm, row, row, norm);
            if (!z.IsEmpty)
                z[i * n + i] = 1.0;
        }

        T negligible = norm * Rounding;
        for (int top = 0; top < n - 1; top++)
        {
            for (int sweeps = 0; T.AnyLess(negligible, T.Abs(e[top])); sweeps++)
            {
                if (sweeps == MostSweeps)
                    throw new ArithmeticException("The eigenvalues did not converge.");

                // A lane that has finished this eigenvalue works on its next one.
                int next = Math.Min(top + 1, n - 2);
                T size = T.Abs(e[top]);
                T upper = T.IfLess(negligible, size, d[top], d[next]);
                T gap = (T.IfLess(negligible, size, d[top + 1], d[next + 1]) - upper) * 0.5;
                T off = T.IfLess(negligible, size, e[top], e[next]);
                T root = T.Sqrt(T.MultiplyAdd(gap, gap, T.MultiplyAdd(off, off, Householder.Tiny)));
                T shift = upper - off * off / (gap + T.IfLess(gap, 0.0, -root, root));

                T c = 1.0;
                T s = 0.0;
                T p = d[n - 1] - shift;
                for (int i = n - 2; i >= top; i--)
                {
                    T below = T.IfLess(negligible, T.Abs(e[i]), e[i], 0.0);
                    T diagonal = d[i] - shift;
                    T g = c * below;
                    T h = c * p;
                    T square = T.MultiplyAdd(p, p, below * below);
                    T r = T.Sqrt(square);
                    T inverse = 1.0 / r;
                    e[i + 1] = s * r;
                    s = T.IfLess(square, Householder.Tiny, 0.0, below * inverse);
                    c = T.IfLess(square, Householder.Tiny, 1.0, p * inverse);
                    p = T.MultiplyAdd(c, diagonal, -(s * g));
                    d[i + 1] = T.MultiplyAdd(s, T.MultiplyAdd(c, g, s * diagonal), h) + shift;
                    if (!z.IsEmpty)
                        Rotate(z.Slice(i * n, n), z.Slice((i + 1) * n, n), c, s);
                }

                e[top] = s * p;
                d[top] = T.MultiplyAdd(c, p, shift);
            }
        }
    }

    /// <summary>Sorts each lane upwards, without branches, and says in origin where each value was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort<T>(Span<T> d, Span<T> origin)
        where T : unmanaged, ILanes<T>
    {
        for (int i = 0; i < d.Length; i++)
            origin[i] = i;
        for (int pass = 0; pass < d.Length; pass++)
        {
            for (int i = pass & 1; i + 1 < d.Length; i += 2)
            {
                T a = d[i];
                T b = d[i + 1];
                T fromA = origin[i];
                T fromB = origin[i + 1];
                d[i] = T.IfLess(b, a, b, a);
                d[i + 1] = T.IfLess(b, a, a, b);
                origin[i] = T.IfLess(b, a, fromB, fromA);
                origin[i + 1] = T.IfLess(b, a, fromA, fromB);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Rotate<T>(Span<T> first, Span<T> second, T c, T s)
        where T : unmanaged, ILanes<T>
    {
        T minusS = -s;
        for (int k = 0; k < first.Length; k++)
        {
            T a = first[k];
            T b = second[k];
            first[k] = T.MultiplyAdd(c, a, minusS * b);
            second[k] = T.MultiplyAdd(s, a, c * b);
        }
    }
}
