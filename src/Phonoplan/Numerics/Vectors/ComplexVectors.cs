using System.Numerics;

namespace Phonoplan.Numerics;

/// <summary>Products of complex vectors.</summary>
internal static class ComplexVectors
{
    /// <summary>Σ a_i b_i.</summary>
    public static Complex Dot(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b) => Product(a, b, 1);

    /// <summary>Σ a_i* b_i.</summary>
    public static Complex Inner(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b) => Product(a, b, -1);

    private static Complex Product(ReadOnlySpan<Complex> a, ReadOnlySpan<Complex> b, int sign)
    {
        double rr = 0;
        double ii = 0;
        double ri = 0;
        double ir = 0;
        for (int i = 0; i < a.Length; i++)
        {
            rr += a[i].Real * b[i].Real;
            ii += a[i].Imaginary * b[i].Imaginary;
            ri += a[i].Real * b[i].Imaginary;
            ir += a[i].Imaginary * b[i].Real;
        }

        return new(rr - sign * ii, ri + sign * ir);
    }
}
