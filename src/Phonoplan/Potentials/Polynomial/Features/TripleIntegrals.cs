using System.Runtime.Intrinsics;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The integrals ∫ S₁S₂S₃ dΩ of three real harmonics over the sphere.</summary>
/// <remarks>
/// Each is a mean over φ, which has a closed form, times an integral over cos θ along the meridian φ = 0. That
/// integrand is a polynomial, so a Gauss-Legendre rule is exact.
/// </remarks>
internal sealed class TripleIntegrals
{
    private readonly (double Weight, Vector256<double>[] Harmonics)[] meridian;

    public TripleIntegrals(RealHarmonics harmonics, int maxDegree)
    {
        var (nodes, weights) = GaussLegendre.ExactTo(3 * maxDegree);
        meridian = new (double, Vector256<double>[])[nodes.Length];
        for (int i = 0; i < meridian.Length; i++)
        {
            double z = nodes[i];
            var values = new Vector256<double>[harmonics.Count];
            harmonics.Evaluate(new(Math.Sqrt((1 - z) * (1 + z)), 0, z), 1, values);
            meridian[i] = (weights[i], values);
        }
    }

    public double Of((int L, int M) first, (int L, int M) second, (int L, int M) third)
    {
        static int CosineIndex((int L, int M) harmonic) => RealHarmonics.Index(harmonic.L, Math.Abs(harmonic.M));

        double mean = AzimuthalMean(first.M, second.M, third.M);
        if (mean == 0)
            return 0;
        return mean * PolarIntegral(CosineIndex(first), CosineIndex(second), CosineIndex(third));
    }

    /// <summary>The mean over φ of a product of three of cos mφ (m ≥ 0) and sin |m|φ (m &lt; 0).</summary>
    private static double AzimuthalMean(int m1, int m2, int m3)
    {
        int sines = (m1 < 0 ? 1 : 0) + (m2 < 0 ? 1 : 0) + (m3 < 0 ? 1 : 0);
        if (sines % 2 == 1)
            return 0;

        // Written as exponentials, only the products whose orders cancel are left. A sine is odd in its order.
        int sum = 0;
        for (int sign2 = -1; sign2 <= 1; sign2 += 2)
        for (int sign3 = -1; sign3 <= 1; sign3 += 2)
            if (Math.Abs(m1) + sign2 * Math.Abs(m2) + sign3 * Math.Abs(m3) == 0)
                sum += (m2 < 0 ? sign2 : 1) * (m3 < 0 ? sign3 : 1);

        // Two sines bring a factor 1/i².
        return (sines == 2 ? -sum : sum) / 4.0;
    }

    private double PolarIntegral(int first, int second, int third)
    {
        double sum = 0;
        foreach (var (weight, harmonics) in meridian)
            sum += weight * harmonics[first][0] * harmonics[second][0] * harmonics[third][0];
        return 2 * Math.PI * sum;
    }
}
