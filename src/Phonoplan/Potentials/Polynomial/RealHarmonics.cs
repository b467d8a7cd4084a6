using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The real orthonormal spherical harmonics S_lm = Q_l|m|(z) · Re or Im (x + iy)^|m| of a unit vector, at index l² + l + m.</summary>
internal sealed class RealHarmonics
{
    private readonly int maxDegree;
    private readonly double[] first;
    private readonly (double Rise, double Fall)[] steps;

    public RealHarmonics(int maxDegree)
    {
        this.maxDegree = maxDegree;
        (first, steps) = (new double[maxDegree + 1], new (double, double)[Count]);
        for (int m = 0; m <= maxDegree; m++)
        {
            first[m] =
                m == 0 ? 1 / Math.Sqrt(4 * Math.PI) : first[m - 1] * Math.Sqrt((2 * m + 1.0) / (m == 1 ? 1 : 2 * m));
            // Q_(l+1)m = Rise · z Q_lm − Fall · Q_(l−1)m.
            double Ratio(int l) => Math.Sqrt((l * l - m * m) / Math.Abs(4.0 * l * l - 1));
            for (int l = m; l <= maxDegree; l++)
                steps[Index(l, m)] = (1 / Ratio(l + 1), Ratio(l) / Ratio(l + 1));
        }
    }

    public int Count => (maxDegree + 1) * (maxDegree + 1);

    public static int Index(int l, int m) => l * l + l + m;

    /// <summary>Writes (S, ∂S/∂x, ∂S/∂y, ∂S/∂z) for each harmonic at the point distance · direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(Vec3 direction, double distance, Span<Vector256<double>> target)
    {
        var (x, y, z) = direction;
        var outward = Vector256.Create(0, x, y, z) / distance;
        var perLength = Vector256.Create(1 / distance).WithElement(0, 1);
        var lastLane = Vector256.Create(0, 0, 0, -1L).AsDouble();
        double re = 1,
            im = 0,
            lowerRe = 0,
            lowerIm = 0;
        for (int m = 0; m <= maxDegree; m++)
        {
            var cosine = Vector256.Create(re, m * lowerRe, -m * lowerIm, re) * perLength;
            var sine = Vector256.Create(im, m * lowerIm, m * lowerRe, im) * perLength;
            double q = first[m],
                slope = 0,
                lowerQ = 0,
                lowerSlope = 0;
            for (int l = m; l <= maxDegree; l++)
            {
                // The polynomial's gradient, less its outward part: S depends on the direction alone.
                var polar = Vector256.ConditionalSelect(lastLane, Vector256.Create(slope), Vector256.Create(q));
                var radial = (m * q + z * slope) * outward;
                target[Index(l, -m)] = polar * sine - im * radial;
                target[Index(l, m)] = polar * cosine - re * radial;
                var (rise, fall) = steps[Index(l, m)];
                (q, slope, lowerQ, lowerSlope) = (
                    rise * z * q - fall * lowerQ,
                    rise * (q + z * slope) - fall * lowerSlope,
                    q,
                    slope
                );
            }
            (re, im, lowerRe, lowerIm) = (re * x - im * y, re * y + im * x, re, im);
        }
    }
}
