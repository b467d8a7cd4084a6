using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>
/// Takes Hermitian matrices, one per lane, to real tridiagonal form by reflections H = 1 − u u†, and their eigenvectors
/// back.
/// </summary>
/// <remarks>
/// Matrices are [row, column] with real and imaginary parts apart, and only the lower triangle is read.
/// </remarks>
internal static class Householder
{
    /// <summary>A squared length below this is zero.</summary>
    public const double Tiny = 1e-280;

    // A column whose squared length is below this is not reflected. Beside a longer one, an element taken as zero is
    // lost in rounding.
    private const double LeastColumnSquare = 1e40 * Tiny;

    /// <summary>
    /// Leaves the diagonal in d and element (i, i + 1) in e[i]. Row i of the matrix becomes its u, and element (i, i)
    /// the phase that makes the off-diagonal real. About 16n³/3 flops; work holds 2n.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Reduce<T>(Span<T> re, Span<T> im, Span<T> d, Span<T> e, Span<T> work)
        where T : unmanaged, ILanes<T>
    {
        int n = d.Length;
        T phaseRe = 1.0;
        T phaseIm = 0.0;
        e[n - 1] = 0.0;
        for (int i = n - 1; ; i--)
        {
            d[i] = re[i * n + i];
            re[i * n + i] = phaseRe;
            im[i * n + i] = phaseIm;
            if (i == 0)
                return;

            // The column above the diagonal, x, is the conjugate of the row. H x = −|x| (x_last/|x_last|) e_last.
            Span<T> uRe = re.Slice(i * n, i);
            Span<T> uIm = im.Slice(i * n, i);
            T square = 0.0;
            for (int j = 0; j < i; j++)
                square += T.MultiplyAdd(uRe[j], uRe[j], uIm[j] * uIm[j]);
            T lastSquare = T.MultiplyAdd(uRe[i - 1], uRe[i - 1], uIm[i - 1] * uIm[i - 1]);
            T last = T.Sqrt(lastSquare);
            T length = T.Sqrt(square);
            T signRe = T.IfLess(lastSquare, Tiny, 1.0, uRe[i - 1] / last);
            T signIm = T.IfLess(lastSquare, Tiny, 0.0, -uIm[i - 1] / last);
            T scale = T.IfLess(square, LeastColumnSquare, 0.0, 1.0 / T.Sqrt(T.MultiplyAdd(length, last, square)));
            uRe[i - 1] += signRe * length;
            uIm[i - 1] -= signIm * length;
            for (int j = 0; j < i; j++)
            {
                uRe[j] *= scale;
                uIm[j] *= -scale;
            }

            e[i - 1] = length;
            T turned = phaseIm * signIm - phaseRe * signRe;
            phaseIm = -T.MultiplyAdd(phaseRe, signIm, phaseIm * signRe);
            phaseRe = turned;
            Reflect(re, im, n, uRe, uIm, work[..i], work.Slice(n, i));
        }
    }

    /// <summary>
    /// Turns the rows of z, eigenvectors of the tridiagonal matrix, into those of the original: real parts in place.
    /// About 8n³ flops.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Restore<T>(Span<T> re, Span<T> im, int n, Span<T> z, Span<T> zIm)
        where T : unmanaged, ILanes<T>
    {
        for (int mode = 0; mode < n; mode++)
        {
            Span<T> xRe = z.Slice(mode * n, n);
            Span<T> xIm = zIm.Slice(mode * n, n);
            for (int i = 0; i < n; i++)
            {
                xIm[i] = xRe[i] * im[i * n + i];
                xRe[i] *= re[i * n + i];
                Span<T> uRe = re.Slice(i * n, i);
                Span<T> uIm = im.Slice(i * n, i);
                T rr = 0.0;
                T ii = 0.0;
                T ri = 0.0;
                T ir = 0.0;
                for (int j = 0; j < uRe.Length; j++)
                {
                    rr = T.MultiplyAdd(uRe[j], xRe[j], rr);
                    ii = T.MultiplyAdd(uIm[j], xIm[j], ii);
                    ri = T.MultiplyAdd(uRe[j], xIm[j], ri);
                    ir = T.MultiplyAdd(uIm[j], xRe[j], ir);
                }

                // x ← x − u (u† x)
                T minusRe = -(rr + ii);
                T minusIm = ir - ri;
                T plusIm = ri - ir;
                for (int j = 0; j < uRe.Length; j++)
                {
                    xRe[j] = T.MultiplyAdd(uRe[j], minusRe, T.MultiplyAdd(uIm[j], plusIm, xRe[j]));
                    xIm[j] = T.MultiplyAdd(uRe[j], minusIm, T.MultiplyAdd(uIm[j], minusRe, xIm[j]));
                }
            }
        }
    }

    // H A H = A − u w† − w u† on the leading block, with p = A u and w = p − ½ (u† p) u.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reflect<T>(Span<T> re, Span<T> im, int n, Span<T> uRe, Span<T> uIm, Span<T> wRe, Span<T> wIm)
        where T : unmanaged, ILanes<T>
    {
        for (int j = 0; j < uRe.Length; j++)
        {
            Span<T> aRe = re.Slice(j * n, j);
            Span<T> aIm = im.Slice(j * n, j);
            T x = uRe[j];
            T y = uIm[j];
            T minusX = -x;
            T rr = re[j * n + j] * x;
            T ri = re[j * n + j] * y;
            T ii = 0.0;
            T ir = 0.0;
            for (int k = 0; k < aRe.Length; k++)
            {
                T a = aRe[k];
                T b = aIm[k];
                rr = T.MultiplyAdd(a, uRe[k], rr);
                ii = T.MultiplyAdd(b, uIm[k], ii);
                ri = T.MultiplyAdd(a, uIm[k], ri);
                ir = T.MultiplyAdd(b, uRe[k], ir);
                wRe[k] = T.MultiplyAdd(a, x, T.MultiplyAdd(b, y, wRe[k]));
                wIm[k] = T.MultiplyAdd(a, y, T.MultiplyAdd(b, minusX, wIm[k]));
            }

            wRe[j] = rr - ii;
            wIm[j] = ri + ir;
        }

        T half = 0.0;
        for (int j = 0; j < uRe.Length; j++)
            half += T.MultiplyAdd(uRe[j], wRe[j], uIm[j] * wIm[j]);
        half *= -0.5;
        for (int j = 0; j < uRe.Length; j++)
        {
            wRe[j] = T.MultiplyAdd(half, uRe[j], wRe[j]);
            wIm[j] = T.MultiplyAdd(half, uIm[j], wIm[j]);
            Span<T> aRe = re.Slice(j * n, j + 1);
            Span<T> aIm = im.Slice(j * n, j + 1);
            T ur = uRe[j];
            T wr = wRe[j];
            T minusUr = -ur;
            T minusUi = -uIm[j];
            T minusWr = -wr;
            T minusWi = -wIm[j];
            for (int k = 0; k < aRe.Length; k++)
            {
                T x = uRe[k];
                T y = uIm[k];
                T s = wRe[k];
                T t = wIm[k];
                T partRe = T.MultiplyAdd(minusWr, x, T.MultiplyAdd(minusWi, y, aRe[k]));
                aRe[k] = T.MultiplyAdd(minusUr, s, T.MultiplyAdd(minusUi, t, partRe));
                T partIm = T.MultiplyAdd(minusWi, x, T.MultiplyAdd(wr, y, aIm[k]));
                aIm[k] = T.MultiplyAdd(minusUi, s, T.MultiplyAdd(ur, t, partIm));
            }
        }
    }
}
