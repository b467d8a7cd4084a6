using System.Numerics;
using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>Arithmetic on real vectors of any length.</summary>
internal static class RealVectors
{
    /// <summary>Σ aₙ bₙ. The last bits depend on the width of the machine's vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = Vector<double>.Zero;
        int n = 0;
        for (; n <= a.Length - Vector<double>.Count; n += Vector<double>.Count)
            sums += new Vector<double>(a[n..]) * new Vector<double>(b[n..]);
        double sum = Vector.Sum(sums);
        for (; n < a.Length; n++)
            sum += a[n] * b[n];
        return sum;
    }

    /// <summary>The Euclidean length.</summary>
    public static double Length(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>sum = a + factor × b. The sum may overwrite either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b, Span<double> sum)
    {
        for (int n = 0; n < a.Length; n++)
            sum[n] = a[n] + factor * b[n];
    }
}
