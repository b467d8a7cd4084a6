using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Phonoplan.Numerics;

/// <summary>The innermost part of a matrix product: a tile of C, three vectors wide, that stays in registers.</summary>
/// <remarks>AVX-512 has 32 registers, enough for eight rows. Other machines take four.</remarks>
internal static unsafe class DenseTile
{
    public static int Rows => Vector512.IsHardwareAccelerated ? 8 : 4;

    public static int Columns => 3 * (Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count);

    /// <summary>c[i·stride + j] += α Σ_k a[k·Rows + i] b[k·Columns + j].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(double alpha, double* a, double* b, int depth, double* c, nint stride)
    {
        if (Sse.IsSupported)
        {
            for (int i = 0; i < Rows; i++)
            {
                for (int j = 0; j <= Columns; j += 8)
                    Sse.Prefetch0(c + i * stride + j);
            }
        }
        if (Vector512.IsHardwareAccelerated)
            AddEightRows(alpha, a, b, depth, c, stride);
        else
            AddFourRows(alpha, a, b, depth, c, stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddEightRows(double alpha, double* a, double* b, int depth, double* c, nint stride)
    {
        Vector512<double> c00 = default;
        Vector512<double> c01 = default;
        Vector512<double> c02 = default;
        Vector512<double> c10 = default;
        Vector512<double> c11 = default;
        Vector512<double> c12 = default;
        Vector512<double> c20 = default;
        Vector512<double> c21 = default;
        Vector512<double> c22 = default;
        Vector512<double> c30 = default;
        Vector512<double> c31 = default;
        Vector512<double> c32 = default;
        Vector512<double> c40 = default;
        Vector512<double> c41 = default;
        Vector512<double> c42 = default;
        Vector512<double> c50 = default;
        Vector512<double> c51 = default;
        Vector512<double> c52 = default;
        Vector512<double> c60 = default;
        Vector512<double> c61 = default;
        Vector512<double> c62 = default;
        Vector512<double> c70 = default;
        Vector512<double> c71 = default;
        Vector512<double> c72 = default;
        for (double* end = a + 8 * depth; a < end; a += 8, b += 3 * 8)
        {
            Vector512<double> b0 = Vector512.Load(b);
            Vector512<double> b1 = Vector512.Load(b + 8);
            Vector512<double> b2 = Vector512.Load(b + 2 * 8);
            Vector512<double> x;
            x = Vector512.Create(a[0]);
            c00 = Fma(x, b0, c00);
            c01 = Fma(x, b1, c01);
            c02 = Fma(x, b2, c02);
            x = Vector512.Create(a[1]);
            c10 = Fma(x, b0, c10);
            c11 = Fma(x, b1, c11);
            c12 = Fma(x, b2, c12);
            x = Vector512.Create(a[2]);
            c20 = Fma(x, b0, c20);
            c21 = Fma(x, b1, c21);
            c22 = Fma(x, b2, c22);
            x = Vector512.Create(a[3]);
            c30 = Fma(x, b0, c30);
            c31 = Fma(x, b1, c31);
            c32 = Fma(x, b2, c32);
            x = Vector512.Create(a[4]);
            c40 = Fma(x, b0, c40);
            c41 = Fma(x, b1, c41);
            c42 = Fma(x, b2, c42);
            x = Vector512.Create(a[5]);
            c50 = Fma(x, b0, c50);
            c51 = Fma(x, b1, c51);
            c52 = Fma(x, b2, c52);
            x = Vector512.Create(a[6]);
            c60 = Fma(x, b0, c60);
            c61 = Fma(x, b1, c61);
            c62 = Fma(x, b2, c62);
            x = Vector512.Create(a[7]);
            c70 = Fma(x, b0, c70);
            c71 = Fma(x, b1, c71);
            c72 = Fma(x, b2, c72);
        }
        var scale = Vector512.Create(alpha);
        AddRow(c, scale, c00, c01, c02);
        AddRow(c + stride, scale, c10, c11, c12);
        AddRow(c + 2 * stride, scale, c20, c21, c22);
        AddRow(c + 3 * stride, scale, c30, c31, c32);
        AddRow(c + 4 * stride, scale, c40, c41, c42);
        AddRow(c + 5 * stride, scale, c50, c51, c52);
        AddRow(c + 6 * stride, scale, c60, c61, c62);
        AddRow(c + 7 * stride, scale, c70, c71, c72);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddFourRows(double alpha, double* a, double* b, int depth, double* c, nint stride)
    {
        Vector<double> c00 = default;
        Vector<double> c01 = default;
        Vector<double> c02 = default;
        Vector<double> c10 = default;
        Vector<double> c11 = default;
        Vector<double> c12 = default;
        Vector<double> c20 = default;
        Vector<double> c21 = default;
        Vector<double> c22 = default;
        Vector<double> c30 = default;
        Vector<double> c31 = default;
        Vector<double> c32 = default;
        for (double* end = a + 4 * depth; a < end; a += 4, b += 3 * Vector<double>.Count)
        {
            Vector<double> b0 = Vector.Load(b);
            Vector<double> b1 = Vector.Load(b + Vector<double>.Count);
            Vector<double> b2 = Vector.Load(b + 2 * Vector<double>.Count);
            Vector<double> x;
            x = Vector.Create(a[0]);
            c00 = Fma(x, b0, c00);
            c01 = Fma(x, b1, c01);
            c02 = Fma(x, b2, c02);
            x = Vector.Create(a[1]);
            c10 = Fma(x, b0, c10);
            c11 = Fma(x, b1, c11);
            c12 = Fma(x, b2, c12);
            x = Vector.Create(a[2]);
            c20 = Fma(x, b0, c20);
            c21 = Fma(x, b1, c21);
            c22 = Fma(x, b2, c22);
            x = Vector.Create(a[3]);
            c30 = Fma(x, b0, c30);
            c31 = Fma(x, b1, c31);
            c32 = Fma(x, b2, c32);
        }
        var scale = Vector.Create(alpha);
        AddRow(c, scale, c00, c01, c02);
        AddRow(c + stride, scale, c10, c11, c12);
        AddRow(c + 2 * stride, scale, c20, c21, c22);
        AddRow(c + 3 * stride, scale, c30, c31, c32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Fma(Vector512<double> x, Vector512<double> y, Vector512<double> sum) =>
        Vector512.MultiplyAddEstimate(x, y, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Fma(Vector<double> x, Vector<double> y, Vector<double> sum) =>
        Vector.MultiplyAddEstimate(x, y, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(
        double* c,
        Vector512<double> scale,
        Vector512<double> x,
        Vector512<double> y,
        Vector512<double> z
    )
    {
        var row = (Vector512<double>*)c;
        row[0] += scale * x;
        row[1] += scale * y;
        row[2] += scale * z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(double* c, Vector<double> scale, Vector<double> x, Vector<double> y, Vector<double> z)
    {
        var row = (Vector<double>*)c;
        row[0] += scale * x;
        row[1] += scale * y;
        row[2] += scale * z;
    }
}
