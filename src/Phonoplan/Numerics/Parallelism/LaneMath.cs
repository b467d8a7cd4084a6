using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>Elementary functions without branches or tables, good to a few units in the last place.</summary>
/// <remarks>
/// The runtime's own cover every special case, and take longer to compile than most runs spend in them.
/// </remarks>
internal static class LaneMath
{
    /// <summary>The cosine and sine of 2π × turns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CosSinTurns<T>(T turns, out T cos, out T sin)
        where T : unmanaged, ILanes<T>
    {
        // Taylor series of a quarter of the angle, at most π/4, which is then doubled twice.
        T x = (turns - T.Round(turns)) * (Math.PI / 2);
        T z = x * x;
        T s = T.MultiplyAdd(z, -1 / 1307674368000.0, 1 / 6227020800.0);
        s = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(s, z, -1 / 39916800.0), z, 1 / 362880.0), z, -1 / 5040.0);
        s = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(s, z, 1 / 120.0), z, -1 / 6.0), z * x, x);
        T c = T.MultiplyAdd(T.MultiplyAdd(z, 1 / 20922789888000.0, -1 / 87178291200.0), z, 1 / 479001600.0);
        c = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(c, z, -1 / 3628800.0), z, 1 / 40320.0), z, -1 / 720.0);
        c = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(c, z, 1 / 24.0), z, -0.5), z, 1.0);
        T sinHalf = (s + s) * c;
        T cosHalf = T.MultiplyAdd(s * -2.0, s, 1.0);
        sin = (sinHalf + sinHalf) * cosHalf;
        cos = T.MultiplyAdd(sinHalf * -2.0, sinHalf, 1.0);
    }

    /// <summary>eˣ with x held within ±300. It is compiled once, for use outside inner loops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T> => Decay(T.IfLess(x, 300.0, x, 300.0));

    /// <summary>
    /// eˣ for x that cannot overflow, as in a Gaussian. Below −300 it is e⁻³⁰⁰, which keeps products clear of subnormal
    /// numbers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Decay<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        // ln 2 in two parts, the first so short that n times it is exact even without a fused multiply-add.
        const double Ln2 = 0.6931471803691238;
        const double Ln2Rest = 1.9082149292705877e-10;
        x = T.IfLess(x, -300.0, -300.0, x);
        T n = T.Round(x * (1 / Ln2));
        T r = T.MultiplyAdd(n, -Ln2Rest, T.MultiplyAdd(n, -Ln2, x));
        T z = r * r;

        // Even and odd powers apart, to halve the chain of dependent operations.
        T even = T.MultiplyAdd(z, 1 / 479001600.0, 1 / 3628800.0);
        even = T.MultiplyAdd(T.MultiplyAdd(even, z, 1 / 40320.0), z, 1 / 720.0);
        even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(even, z, 1 / 24.0), z, 0.5), z, 1.0);
        T odd = T.MultiplyAdd(z, 1 / 39916800.0, 1 / 362880.0);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, z, 1 / 5040.0), z, 1 / 120.0);
        odd = T.MultiplyAdd(T.MultiplyAdd(odd, z, 1 / 6.0), z, 1.0);
        return T.MultiplyAdd(odd, r, even) * T.TwoToThe(n);
    }
}
