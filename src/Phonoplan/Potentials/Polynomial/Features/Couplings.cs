using System.Runtime.CompilerServices;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The sparse sums that give the cofactors of the invariants from the real order parameters a_lm.</summary>
/// <remarks>
/// An invariant is linear in each of its factors: d = Σ_m C_m a_lm, where the cofactor C_m = Σ w a_left a_right holds
/// the other two. An index past the harmonics stands for the number 1, which covers orders 1 and 2. For order 3, the
/// sum over Wigner's 3j symbols equals the sum over the integrals ∫ S₁S₂S₃ dΩ, divided by
/// √((2l₁+1)(2l₂+1)(2l₃+1)/4π) · W(l₁ l₂ l₃; 0 0 0).
/// </remarks>
internal sealed class Couplings
{
    // The degree of a factor that an invariant of order 1 or 2 lacks.
    private const int Absent = -1;

    // An integral below this vanishes, and only the rounding of the quadrature is left of it.
    private const double VanishingIntegral = 1e-13;

    private readonly Dictionary<Degrees, int> blockOf = [];
    private readonly TripleIntegrals integrals;
    private readonly int indexOfOne;

    public Couplings(PolynomialModel model, RealHarmonics harmonics)
    {
        integrals = new(harmonics, model.MaxDegree);
        indexOfOne = harmonics.Count;
        List<Term> terms = [];
        List<int> rowEnds = [];
        List<(int, int)> blocks = [];
        foreach (int[] invariant in InvariantDegrees.Of(model))
        {
            double scale = InvariantDegrees.Sign(invariant) / Norm(invariant);
            for (int factor = 0; factor < invariant.Length; factor++)
            {
                var degrees = DegreesAround(invariant, factor);
                if (!blockOf.TryAdd(degrees, blocks.Count))
                    continue;
                blocks.Add((rowEnds.Count, degrees.Own));
                for (int m = -degrees.Own; m <= degrees.Own; m++)
                {
                    AddRow(degrees, m, scale, terms);
                    rowEnds.Add(terms.Count);
                }
            }
        }

        Terms = [.. terms];
        RowEnds = [.. rowEnds];
        Blocks = [.. blocks];
    }

    public Term[] Terms { get; }

    /// <summary>
    /// For each component of each cofactor, where its terms end. A zero term makes their number even.
    /// </summary>
    public int[] RowEnds { get; }

    /// <summary>The cofactors, each a block of rows from m = −l to l.</summary>
    public (int FirstRow, int Degree)[] Blocks { get; }

    /// <summary>The cofactor of one factor. The last of the other factors is on the right.</summary>
    public int BlockOf(int[] invariant, int factor) => blockOf[DegreesAround(invariant, factor)];

    private static Degrees DegreesAround(int[] invariant, int factor) =>
        (invariant, factor) switch
        {
            ([var a, var b, var c], 0) => new(Left: b, Right: c, Own: a),
            ([var a, var b, var c], 1) => new(Left: a, Right: c, Own: b),
            ([var a, var b, var c], _) => new(Left: a, Right: b, Own: c),
            ([var l, _], _) => new(Left: Absent, Right: l, Own: l),
            _ => new(Left: Absent, Right: Absent, Own: 0),
        };

    private double Norm(int[] invariant)
    {
        if (invariant is not [var a, var b, var c])
            return Math.Sqrt(2 * invariant[0] + 1);

        // The integral at m = 0 is root · W², and W has the sign (−1)^((l₁+l₂+l₃)/2).
        double root = Math.Sqrt((2 * a + 1) * (2 * b + 1) * (2 * c + 1) / (4 * Math.PI));
        double integral = integrals.Of((a, 0), (b, 0), (c, 0));
        int sign = (a + b + c) % 4 == 0 ? 1 : -1;
        return sign * Math.Sqrt(root * integral);
    }

    /// <summary>Adds the terms of the component C_m of a cofactor.</summary>
    private void AddRow(Degrees degrees, int m, double scale, List<Term> terms)
    {
        if (degrees.Right == Absent)
            terms.Add(new(indexOfOne, indexOfOne, scale));
        else if (degrees.Left == Absent)
            terms.Add(new(indexOfOne, RealHarmonics.Index(degrees.Right, m), scale));
        else
            AddTriples(degrees, m, scale, terms);

        if (terms.Count % 2 == 1)
            terms.Add(default);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTriples(Degrees degrees, int m, double scale, List<Term> terms)
    {
        for (int mLeft = -degrees.Left; mLeft <= degrees.Left; mLeft++)
        for (int mRight = -degrees.Right; mRight <= degrees.Right; mRight++)
        {
            bool ordersCanCancel = Math.Abs(mRight) == Math.Abs(mLeft + m) || Math.Abs(mRight) == Math.Abs(mLeft - m);
            if (!ordersCanCancel)
                continue;
            double integral = integrals.Of((degrees.Left, mLeft), (degrees.Right, mRight), (degrees.Own, m));
            if (Math.Abs(integral) <= VanishingIntegral)
                continue;
            int left = RealHarmonics.Index(degrees.Left, mLeft);
            int right = RealHarmonics.Index(degrees.Right, mRight);
            terms.Add(new(left, right, scale * integral));
        }
    }

    /// <summary>The degrees l of the two factors in a cofactor, and of the factor that it belongs to.</summary>
    private readonly record struct Degrees(int Left, int Right, int Own);

    /// <summary>The two order parameters are held as byte offsets into tables with one band for each lm.</summary>
    internal readonly struct Term(int left, int right, double weight)
    {
        private const uint BandBytes = FeatureLayout.Band * FeatureLayout.Width * sizeof(double);

        public readonly uint Left = (uint)left * BandBytes;
        public readonly uint Right = (uint)right * BandBytes;
        public readonly double Weight = weight;
    }
}
