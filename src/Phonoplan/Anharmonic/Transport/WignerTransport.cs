using System.Numerics;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The heat that tunnels between bands whose lines overlap.</summary>
/// <remarks>
/// κ = (1/NV) Σ_q Σ_j≠j′ C_jj′ Re(v_jj′ ⊗ v_j′j) (Γ + Γ′)/(2π((ν − ν′)² + (Γ + Γ′)²)), with
/// v_jj′ = e_j†(∂D/∂q)e_j′/2√(νν′).
/// </remarks>
internal static class WignerTransport
{
    // In THz. Arithmetic and the cutoff of the dipole sum split degenerate modes by less than this. Such a gap is
    // zero, or it would count beside the narrow lines of a cold crystal.
    private const double SmallestGap = 1e-6;

    /// <summary>The tensor at each temperature, in W/(m·K).</summary>
    public static ImmutableArray<Mat3> Sum(
        ScatteringMesh mesh,
        HeatCarriers[] carriers,
        CoherenceModel model,
        TensorAverage average
    )
    {
        int temperatures = carriers[0].Linewidths.Conditions.Temperatures.Length;
        var parts = new Mat3[carriers.Length][];
        Workers.For(carriers.Length, p =>
        {
            var point = carriers[p].Point;
            var (q, rotation) = mesh.Hidden?.Source(point) ?? (point.Q, Mat3.Identity);
            var products = VelocityProducts(mesh.Ideal, q);
            parts[p] = new Mat3[temperatures];
            for (int t = 0; t < temperatures; t++)
            {
                var part = SumOfPairs(model, carriers[p], t, products);
                parts[p][t] = mesh.Hidden?.Average(point, rotation * part * rotation.Transpose()) ?? part;
            }
        });

        double unit = HeatFlow.UnitFor(mesh) / (2 * Math.PI * mesh.Count);
        Mat3 Total(int t) => parts.Aggregate(default(Mat3), (sum, part) => sum + part[t]);
        return [.. Enumerable.Range(0, temperatures).Select(t => unit * average.Of(Total(t)))];
    }

    private static Mat3 SumOfPairs(CoherenceModel model, HeatCarriers point, int t, Mat3[] products)
    {
        var frequencies = point.Linewidths.Frequencies;
        var sum = default(Mat3);
        for (int pair = 0; pair < products.Length; pair++)
        {
            var (a, b) = Math.DivRem(pair, frequencies.Length);
            double width = point.TotalWidth(t, a) + point.TotalWidth(t, b);
            double difference = frequencies[a] - frequencies[b];
            double gap = Math.Abs(difference) < SmallestGap ? 0 : difference;
            bool carriesHeat = width > 0 && point.HeatCapacity(t, a) > 0 && point.HeatCapacity(t, b) > 0;
            if (a == b || !carriesHeat)
                continue;
            double capacity = point.Point.Weight * PairCapacity(model, point, t, a, b);
            sum += capacity * width / (gap * gap + width * width) * products[pair];
        }

        return sum;
    }

    private static double PairCapacity(CoherenceModel model, HeatCarriers point, int t, int a, int b)
    {
        var conditions = point.Linewidths.Conditions;
        double nuA = point.Linewidths.Frequencies[a];
        double nuB = point.Linewidths.Frequencies[b];
        if (model == CoherenceModel.Smm19)
            return (nuA + nuB) * (point.HeatCapacity(t, a) / nuA + point.HeatCapacity(t, b) / nuB) / 4;
        if (Math.Abs(nuA - nuB) < Modes.DegeneracyTolerance)
            return (point.HeatCapacity(t, a) + point.HeatCapacity(t, b)) / 2;
        double slope = (conditions.Occupation(nuB, t) - conditions.Occupation(nuA, t)) / (nuA - nuB);
        double meanSquare = model == CoherenceModel.Njc23 ? (nuA + nuB) * (nuA + nuB) / 4 : nuA * nuB;
        return Units.EvPerTerahertz / conditions.Temperatures[t] * slope * meanSquare;
    }

    // Re(v_ab ⊗ v_ba) as [a, b], in (THz·Å)².
    private static Mat3[] VelocityProducts(DynamicalMatrix dynamics, Vec3 q)
    {
        int n = dynamics.BandCount;
        var modes = dynamics.Solve([q], new() { Eigenvectors = true });
        Complex[][] derivatives = [.. Enumerable.Range(0, 3).Select(axis => dynamics.DerivativeAt(q, axis))];
        var along = new Complex[n * n];
        for (int k = 0; k < along.Length; k++)
            along[k] = derivatives[0][k] + 2 * derivatives[1][k] + 3 * derivatives[2][k];
        var branches = Branches(modes, Between(modes.Eigenvectors(0), along, n));
        var v = Array.ConvertAll(derivatives, derivative => Between(branches, derivative, n));

        double factor = Math.Pow(dynamics.FrequencyScale * Units.TerahertzPerRootEigenvalue, 4) / 4;
        var frequencies = modes.Frequencies(0);
        var products = new Mat3[n * n];
        for (int pair = 0; pair < products.Length; pair++)
        {
            var re = new Vec3(v[0][pair].Real, v[1][pair].Real, v[2][pair].Real);
            var im = new Vec3(v[0][pair].Imaginary, v[1][pair].Imaginary, v[2][pair].Imaginary);
            double scale = factor / (frequencies[pair / n] * frequencies[pair % n]);
            products[pair] = scale * (Mat3.Outer(re, re) + Mat3.Outer(im, im));
        }

        return products;
    }

    // What lies off the diagonal in a degenerate set depends on its basis. The one taken is that of the group
    // velocities, as in phono3py: the branches that leave along (1, 2, 3).
    private static Complex[] Branches(Modes modes, Complex[] along)
    {
        int n = modes.BandCount;
        var branches = new Complex[modes.BandCount * modes.BandCount];
        for (int first = 0, size; first < n; first += size)
        {
            size = Modes.DegenerateEnd(modes.Frequencies(0), first) - first;
            Complex[] block = new Complex[size * size];
            Complex[] turned = new Complex[size * size];
            for (int k = 0; k < block.Length; k++)
                block[k] = along[(first + k / size) * n + first + k % size];
            HermitianEigen.Solve(block, new double[size], turned);
            for (int k = 0; k < turned.Length; k++)
            for (int i = 0; i < n; i++)
                branches[(first + k / size) * n + i] += turned[k] * modes.Eigenvector(0, first + k % size)[i];
        }

        return branches;
    }

    // e_a† M e_b as [a, b].
    private static Complex[] Between(ReadOnlySpan<Complex> vectors, Complex[] matrix, int n)
    {
        Complex[] elements = new Complex[n * n];
        Complex[] image = new Complex[n];
        for (int b = 0; b < n; b++)
        {
            for (int i = 0; i < n; i++)
                image[i] = ComplexVectors.Dot(matrix.AsSpan(i * n, n), vectors.Slice(b * n, n));
            for (int a = 0; a < n; a++)
                elements[a * n + b] = ComplexVectors.Inner(vectors.Slice(a * n, n), image);
        }

        return elements;
    }
}
