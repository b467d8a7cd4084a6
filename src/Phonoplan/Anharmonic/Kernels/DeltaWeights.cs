using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static Phonoplan.Anharmonic.Kernels.LaneAccess;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>The weight of δ(ν − f) at a mesh point, for a different f and ν in each lane.</summary>
/// <remarks>
/// The input has rows of eight doubles: f at the point, f at its 14 neighbours, and ν. A neighbour's number is the bit
/// mask of the steps that lead to it, out of four steps that add up to zero. A tetrahedron joins the point to the
/// neighbours that one, two and three of the steps reach, so the 24 orders of the steps give the 24 tetrahedra.
/// </remarks>
internal static unsafe class DeltaWeights
{
    /// <summary>A point and its neighbours.</summary>
    public const int Vertices = ZoneGrid.Vertices;

    // Differences below this, in THz, are rounding. Without it a flat band would give weights of 1e15.
    private const double Noise = 1e-10;

    // Each row: a neighbour two steps away, the two that lead to it, and the two that follow it.
    private static ReadOnlySpan<byte> Fans =>
        [3, 1, 2, 7, 11, 5, 1, 4, 7, 13, 6, 2, 4, 7, 14, 9, 1, 8, 11, 13, 10, 2, 8, 11, 14, 12, 4, 8, 13, 14];

    /// <summary>
    /// The linear tetrahedron method: (1/6) Σ_tetrahedra ⟨λ δ(ν − f)⟩, where λ falls from 1 at the point to 0 at the
    /// other vertices.
    /// </summary>
    /// <remarks>The input is overwritten by x = ±(f − ν), with the sign that makes x ≥ 0 at the point.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Tetrahedra<T>(double* rows, double* weights)
        where T : unmanaged, ILanes<T>
    {
        T level = Load<T>(rows + 8 * Vertices);
        T one = (T)1;
        T noise = (T)Noise;
        T zero = default;
        var sign = T.IfLess(Load<T>(rows), level, -one, one);
        for (int v = 0; v < Vertices; v++)
        {
            var x = sign * (Load<T>(rows + 8 * v) - level);
            T.IfLess(T.Abs(x), noise, zero, x).Store(rows + 8 * v);
        }

        T centre = Load<T>(rows);
        T total = zero;
        fixed (byte* fans = Fans)
        {
            for (byte* fan = fans; fan < fans + Fans.Length; fan += 5)
            {
                T middle = Load<T>(rows + 8 * fan[0]);
                T last0 = Load<T>(rows + 8 * fan[3]);
                T last1 = Load<T>(rows + 8 * fan[4]);
                for (int f = 1; f <= 2; f++)
                {
                    T first = Load<T>(rows + 8 * fan[f]);
                    T low = Min(first, middle);
                    T high = Max(first, middle);
                    total += Tetrahedron(centre, low, high, last0, one) + Tetrahedron(centre, low, high, last1, one);
                }
            }
        }

        (total * (T)(1.0 / 6)).Store(weights);
    }

    /// <summary>A normal distribution of standard deviation σ.</summary>
    /// <remarks>w = exp(−(f − ν)²/2σ²)/(σ√(2π)), from the first and the last row alone.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gaussian<T>(double* rows, double sigma, double* weights)
        where T : unmanaged, ILanes<T>
    {
        var x = Load<T>(rows) - Load<T>(rows + 8 * Vertices);
        var bell = LaneMath.Decay(x * x * (T)(-0.5 / (sigma * sigma)));
        var height = (T)(1 / (Math.Sqrt(2 * Math.PI) * sigma));
        (bell * height).Store(weights);
    }

    // The other vertices are sorted to a ≤ b ≤ c, and the surface x = 0 cuts off one, two or all three of them. Each
    // case is a ratio of sums of positive terms, so equal vertices need no special care, and one division serves all
    // cases.
    // The result is ⟨λ δ(x)⟩ over one tetrahedron, with x at the point, and low ≤ high and other at the rest.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Tetrahedron<T>(T x, T low, T high, T other, T one)
        where T : unmanaged, ILanes<T>
    {
        T a = Min(low, other);
        T c = Max(high, other);
        T b = Max(low, Min(high, other));
        T zero = default;
        T toA = x - a;
        T toB = x - b;
        T toC = x - c;
        T toAB = toA * toB;
        T toA2 = toA * toA;
        T mixed = T.MultiplyAdd(a, toB, b * toA);
        T ca = c - a;
        T cb = c - b;
        T toABC = toAB * toC;
        var oneCutOff = a * a * (zero - Min(a, zero));
        var twoCutOff = T.MultiplyAdd(x * mixed, a * cb, b * b * c * toA2);
        var numerator = T.IfLess(b, zero, twoCutOff, oneCutOff);
        var denominator = ca * T.IfLess(b, zero, toAB * toAB * cb, toA2 * (b - a));
        var threeCutOff = (zero - x * x) * T.MultiplyAdd(mixed, toC, c * toAB);
        numerator = T.IfLess(c, zero, threeCutOff, numerator);
        denominator = T.IfLess(c, zero, toABC * toABC, T.IfLess(a, zero, denominator, one));
        return numerator / denominator;
    }
}
