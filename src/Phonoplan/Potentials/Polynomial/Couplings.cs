using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The sparse sums that give the cofactors of the invariants from the real order parameters a_lm.</summary>
/// <remarks>An invariant is linear in each of its factors: d = Σ_m C_m a_lm, where the cofactor C_m = Σ w a_left a_right holds the
/// other two. An index past the harmonics stands for the number 1, which covers orders 1 and 2. For order 3, the sum over Wigner's
/// 3j symbols equals the sum over the integrals ∫ S₁S₂S₃ dΩ, divided by √((2l₁+1)(2l₂+1)(2l₃+1)/4π) · W(l₁ l₂ l₃; 0 0 0).</remarks>
internal sealed class Couplings
{
    private readonly Dictionary<(int, int, int), int> blockOf = [];
    private readonly (double Weight, Vector256<double>[] Harmonics)[] meridian;

    public Couplings(PolynomialModel model, RealHarmonics harmonics)
    {
        meridian = Meridian(harmonics, 3 * model.MaxDegree / 2 + 1);
        List<Term> terms = [];
        List<int> ends = [];
        List<(int, int)> blocks = [];
        foreach (int[] degrees in InvariantDegrees.Of(model))
        {
            double scale = InvariantDegrees.Sign(degrees) / Norm(degrees);
            for (int factor = 0; factor < degrees.Length; factor++)
            {
                var key = Key(degrees, factor);
                if (!blockOf.TryAdd(key, blocks.Count))
                    continue;
                blocks.Add((ends.Count, key.Own));
                for (int l = degrees[factor], m = -l; m <= l; m++)
                {
                    if (degrees.Length == 3)
                        AddTriples(key, m, scale, terms);
                    else
                        terms.Add(
                            new(
                                harmonics.Count,
                                degrees.Length == 1 ? harmonics.Count : RealHarmonics.Index(l, m),
                                scale
                            )
                        );
                    if (terms.Count % 2 == 1)
                        terms.Add(default);
                    ends.Add(terms.Count);
                }
            }
        }
        (Terms, RowEnds, Blocks) = ([.. terms], [.. ends], [.. blocks]);
    }

    public Term[] Terms { get; }

    /// <summary>For each component of each cofactor, where its terms end. A zero term makes their number even.</summary>
    public int[] RowEnds { get; }

    /// <summary>The cofactors, each a block of rows from m = −l to l.</summary>
    public (int FirstRow, int Degree)[] Blocks { get; }

    /// <summary>The cofactor of one factor. The last of the other factors is on the right.</summary>
    public int BlockOf(int[] degrees, int factor) => blockOf[Key(degrees, factor)];

    private static (int Left, int Right, int Own) Key(int[] degrees, int factor) =>
        degrees switch
        {
            [var a, var b, var c] => factor switch
            {
                0 => (b, c, a),
                1 => (a, c, b),
                _ => (a, b, c),
            },
            [var l, _] => (-1, l, l),
            _ => (-1, -1, 0),
        };

    /// <summary>Gauss-Legendre points in cos θ on the half circle φ = 0. Newton's method gives them to the last digit.</summary>
    private static (double, Vector256<double>[])[] Meridian(RealHarmonics harmonics, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    double z = double.CosPi((i + 0.75) / (count + 0.5)),
                        slope = 0;
                    for (int step = 0; step < 8; step++)
                    {
                        double legendre = z,
                            lower = 1;
                        for (int l = 2; l <= count; l++)
                            (legendre, lower) = (((2 * l - 1) * z * legendre - (l - 1) * lower) / l, legendre);
                        slope = count * (lower - z * legendre) / ((1 - z) * (1 + z));
                        z -= legendre / slope;
                    }
                    var values = new Vector256<double>[harmonics.Count];
                    harmonics.Evaluate(new(Math.Sqrt((1 - z) * (1 + z)), 0, z), 1, values);
                    return (2 / ((1 - z) * (1 + z) * slope * slope), values);
                }),
        ];

    /// <summary>The mean over φ of a product of three of cos mφ (m ≥ 0) and sin |m|φ (m &lt; 0).</summary>
    private static double AzimuthalMean(int m1, int m2, int m3)
    {
        int sines = (m1 < 0 ? 1 : 0) + (m2 < 0 ? 1 : 0) + (m3 < 0 ? 1 : 0),
            sum = 0;
        if (sines % 2 == 1)
            return 0;
        for (int s2 = -1; s2 <= 1; s2 += 2)
        for (int s3 = -1; s3 <= 1; s3 += 2)
            if (Math.Abs(m1) + s2 * Math.Abs(m2) + s3 * Math.Abs(m3) == 0)
                sum += (m2 < 0 ? s2 : 1) * (m3 < 0 ? s3 : 1);
        return (sines == 2 ? -sum : sum) / 4.0;
    }

    private double Norm(int[] degrees)
    {
        if (degrees is not [var a, var b, var c])
            return Math.Sqrt(2 * degrees[0] + 1);
        // The integral at m = 0 is root · W², and W has the sign (−1)^((l₁+l₂+l₃)/2).
        double root = Math.Sqrt((2 * a + 1) * (2 * b + 1) * (2 * c + 1) / (4 * Math.PI));
        return ((a + b + c) % 4 == 0 ? 1 : -1)
            * Math.Sqrt(
                root * PolarIntegral(RealHarmonics.Index(a, 0), RealHarmonics.Index(b, 0), RealHarmonics.Index(c, 0))
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTriples((int Left, int Right, int Own) l, int m, double scale, List<Term> terms)
    {
        for (int left = -l.Left; left <= l.Left; left++)
        for (int right = -l.Right; right <= l.Right; right++)
        {
            if (
                (Math.Abs(right) != Math.Abs(left + m) && Math.Abs(right) != Math.Abs(left - m))
                || AzimuthalMean(left, right, m) == 0
            )
                continue;
            double integral =
                AzimuthalMean(left, right, m)
                * PolarIntegral(
                    RealHarmonics.Index(l.Left, Math.Abs(left)),
                    RealHarmonics.Index(l.Right, Math.Abs(right)),
                    RealHarmonics.Index(l.Own, Math.Abs(m))
                );
            if (Math.Abs(integral) > 1e-13)
                terms.Add(
                    new(RealHarmonics.Index(l.Left, left), RealHarmonics.Index(l.Right, right), scale * integral)
                );
        }
    }

    private double PolarIntegral(int first, int second, int third)
    {
        double sum = 0;
        foreach (var (weight, s) in meridian)
            sum += weight * s[first][0] * s[second][0] * s[third][0];
        return 2 * Math.PI * sum;
    }

    /// <summary>The two order parameters are held as byte offsets into tables with one band for each lm.</summary>
    internal readonly struct Term(int left, int right, double weight)
    {
        private const uint BandBytes = FeatureLayout.Band * FeatureLayout.Width * sizeof(double);

        public readonly uint Left = (uint)left * BandBytes,
            Right = (uint)right * BandBytes;
        public readonly double Weight = weight;
    }
}
