using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>
/// The real orthonormal spherical harmonics S_lm = Q_l|m|(z) · Re or Im (x + iy)^|m| of a unit vector, at index l² + l
/// + m.
/// </summary>
internal sealed class RealHarmonics
{
    private readonly int maxDegree;

    // Q_mm, from which the recurrence in l starts.
    private readonly double[] first;

    // Q_(l+1)m = Rise · z Q_lm − Fall · Q_(l−1)m.
    private readonly (double Rise, double Fall)[] steps;

    public RealHarmonics(int maxDegree)
    {
        this.maxDegree = maxDegree;
        first = new double[maxDegree + 1];
        first[0] = 1 / Math.Sqrt(4 * Math.PI);
        for (int m = 1; m <= maxDegree; m++)
        {
            // The step from m = 0 also brings the √2 of a real harmonic.
            int divisor = m == 1 ? 1 : 2 * m;
            first[m] = first[m - 1] * Math.Sqrt((2 * m + 1.0) / divisor);
        }

        steps = new (double, double)[Count];
        for (int m = 0; m <= maxDegree; m++)
        {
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

        // (x + iy)^m, and the power below it.
        double re = 1;
        double im = 0;
        double lowerRe = 0;
        double lowerIm = 0;
        for (int m = 0; m <= maxDegree; m++)
        {
            var cosine = Vector256.Create(re, m * lowerRe, -m * lowerIm, re) * perLength;
            var sine = Vector256.Create(im, m * lowerIm, m * lowerRe, im) * perLength;
            double q = first[m];
            double slope = 0;
            double lowerQ = 0;
            double lowerSlope = 0;
            for (int l = m; l <= maxDegree; l++)
            {
                // The polynomial's gradient, less its outward part: S depends on the direction alone.
                var polar = Vector256.ConditionalSelect(lastLane, Vector256.Create(slope), Vector256.Create(q));
                var radial = (m * q + z * slope) * outward;
                target[Index(l, -m)] = polar * sine - im * radial;
                target[Index(l, m)] = polar * cosine - re * radial;
                var (rise, fall) = steps[Index(l, m)];
                double higherQ = rise * z * q - fall * lowerQ;
                double higherSlope = rise * (q + z * slope) - fall * lowerSlope;
                lowerQ = q;
                lowerSlope = slope;
                q = higherQ;
                slope = higherSlope;
            }

            lowerRe = re;
            lowerIm = im;
            re = lowerRe * x - lowerIm * y;
            im = lowerRe * y + lowerIm * x;
        }
    }
}
