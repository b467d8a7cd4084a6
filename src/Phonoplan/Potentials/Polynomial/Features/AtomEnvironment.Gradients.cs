using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Phonoplan.Numerics;
using Chunk = System.Runtime.Intrinsics.Vector256<double>;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace Phonoplan.Potentials.Polynomial;

// Forces need the gradient of one weighted sum of the invariants. Training needs the derivative of each.
internal sealed partial class AtomEnvironment
{
    // One band for each lm.
    private readonly LaneBuffer bandSlopes;

    // One band for each [block, partner element, band].
    private readonly LaneBuffer cofactorWeights;

    // The derivatives of the weighted sum with respect to the order parameters, indexed [partner element, n, lm].
    private readonly LaneBuffer parameterSlopes;

    // Those summed over n with one neighbour's radial functions, indexed [f or f′, lm].
    private readonly LaneBuffer angularSlopes;

    private int PaddedHarmonics => (harmonicCount + Wide.Count - 1) / Wide.Count * Wide.Count;

    /// <summary>
    /// Writes, for each neighbour, the gradient of Σ weight · invariant with respect to its position.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradients(ReadOnlySpan<double> slotWeights, Span<Vec3> gradients)
    {
        var weights = MemoryMarshal.Cast<double, Chunk>(slotWeights);
        var spread = MemoryMarshal.Cast<double, Chunk>(cofactorWeights.Values);
        spread.Clear();
        foreach (ref readonly var factor in element.Factors.AsSpan())
        {
            int at = (factor.Block * elements + factor.Partner) * layout.Bands * Band + factor.Chunk;
            for (int c = 0; c < chunks; c++)
                spread[at + c] += weights[factor.Kind * chunks + c];
        }

        parameterSlopes.Values.Clear();
        for (int band = 0; band < layout.Bands; band++)
        for (int partner = 0; partner < elements; partner++)
            AddParameterSlopes(band, partner);
        for (int j = 0; j < gradients.Length; j++)
            gradients[j] = Gradient(j);
    }

    /// <summary>Writes the derivatives of every invariant with respect to one neighbour's position, by slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derivatives(int neighbour, Span<double> alongX, Span<double> alongY, Span<double> alongZ)
    {
        Span<Chunk> x = MemoryMarshal.Cast<double, Chunk>(alongX);
        Span<Chunk> y = MemoryMarshal.Cast<double, Chunk>(alongY);
        Span<Chunk> z = MemoryMarshal.Cast<double, Chunk>(alongZ);
        x.Clear();
        y.Clear();
        z.Clear();
        var (type, direction) = bonds[neighbour];
        foreach (ref readonly var factor in element.Factors.AsSpan())
        {
            if (factor.Partner != type)
                continue;
            int l = factor.Degree;
            for (int c = 0; c < chunks; c++)
            {
                // Σ_m C_m S_lm, and the same sum over the three components of ∇S_lm.
                Chunk sum = default;
                Chunk sumX = default;
                Chunk sumY = default;
                Chunk sumZ = default;
                ref double s = ref Unsafe.As<Chunk, double>(ref harmonics[neighbour * harmonicCount + l * l]);
                ref var cofactor = ref Cofactor(factor, c);
                for (int m = -l; m <= l; m++)
                {
                    var weight = cofactor;
                    sum = Vector256.MultiplyAddEstimate(weight, Vector256.Create(s), sum);
                    sumX = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 1)), sumX);
                    sumY = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 2)), sumY);
                    sumZ = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 3)), sumZ);
                    s = ref Unsafe.Add(ref s, Chunk.Count);
                    cofactor = ref Unsafe.Add(ref cofactor, Band);
                }

                // ∇(f S) = f ∇S + f′ S r̂.
                int radialAt = 2 * (neighbour * chunks + c);
                Chunk f = radial[radialAt];
                Chunk outward = radial[radialAt + 1] * sum;
                int at = factor.Kind * chunks + c;
                x[at] += f * sumX + direction.X * outward;
                y[at] += f * sumY + direction.Y * outward;
                z[at] += f * sumZ + direction.Z * outward;
            }
        }
    }

    /// <summary>
    /// The derivative with respect to a(·, partner, l, m) is the weighted sum of the cofactors of that order parameter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddParameterSlopes(int band, int partner)
    {
        Span<Wide> sums = MemoryMarshal.Cast<double, Wide>(bandSlopes.Values);
        Span<Wide> weights = MemoryMarshal.Cast<double, Wide>(cofactorWeights.Values);
        var ofBand = MemoryMarshal.Cast<double, Wide>(cofactors.Values).Slice(2 * band * rows, 2 * rows);
        var blocks = layout.Couplings.Blocks;
        sums.Clear();
        for (int block = 0; block < blocks.Length; block++)
        {
            var (row, l) = blocks[block];
            int at = 2 * ((block * elements + partner) * layout.Bands + band);
            Wide low = weights[at];
            Wide high = weights[at + 1];
            ref Wide from = ref ofBand[2 * row];
            ref Wide to = ref sums[2 * l * l];
            for (nint i = 0; i <= 4 * l; i += 2)
            {
                ref Wide lowSum = ref Unsafe.Add(ref to, i);
                lowSum = Vector512.MultiplyAddEstimate(low, Unsafe.Add(ref from, i), lowSum);
                ref Wide highSum = ref Unsafe.Add(ref to, i + 1);
                highSum = Vector512.MultiplyAddEstimate(high, Unsafe.Add(ref from, i + 1), highSum);
            }
        }

        // Each number of the band belongs to one radial function n.
        int radialCount = chunks * Width;
        for (int lane = 0; lane < Band * Width; lane++)
        {
            int n = (band * Band * Width + lane) % radialCount;
            var from = bandSlopes.Values[lane..];
            var to = parameterSlopes.Values.Slice((partner * radialCount + n) * PaddedHarmonics, harmonicCount);
            for (int lm = 0; lm < to.Length; lm++)
                to[lm] += from[Band * Width * lm];
        }
    }

    /// <summary>∇ Σ_nlm slope_nlm f_n(r) S_lm(r̂) at one neighbour. The sum over n comes first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vec3 Gradient(int neighbour)
    {
        int stride = PaddedHarmonics / Wide.Count;
        int perElement = chunks * Width * stride;
        var allSlopes = MemoryMarshal.Cast<double, Wide>(parameterSlopes.Values);
        var slopes = allSlopes.Slice(bonds[neighbour].Type * perElement, perElement);
        var sums = MemoryMarshal.Cast<double, Wide>(angularSlopes.Values);
        var radials = MemoryMarshal.Cast<Chunk, double>(radial.AsSpan(2 * neighbour * chunks, 2 * chunks));
        for (int w = 0; w < stride; w++)
        {
            Wide value = default;
            Wide rise = default;
            for (int n = 0, at = w; n < radials.Length; n += 2 * Width)
            {
                // Four values of f, then their slopes f′.
                var chunk = radials.Slice(n, 2 * Width);
                Wide a = slopes[at];
                Wide b = slopes[at + stride];
                Wide c = slopes[at + 2 * stride];
                Wide d = slopes[at + 3 * stride];
                value += chunk[0] * a + chunk[1] * b + (chunk[2] * c + chunk[3] * d);
                rise += chunk[4] * a + chunk[5] * b + (chunk[6] * c + chunk[7] * d);
                at += Width * stride;
            }

            sums[w] = value;
            sums[stride + w] = rise;
        }

        // Lane 0 of a harmonic is its value, and the other three are its gradient.
        Chunk across = default;
        Chunk outward = default;
        var angular = harmonics.AsSpan(neighbour * harmonicCount, harmonicCount);
        Span<double> values = angularSlopes.Values[..angular.Length];
        Span<double> rises = angularSlopes.Values.Slice(PaddedHarmonics, angular.Length);
        for (int lm = 0; lm < angular.Length; lm++)
        {
            across += values[lm] * angular[lm];
            outward += rises[lm] * angular[lm];
        }

        return new Vec3(across[1], across[2], across[3]) + outward[0] * bonds[neighbour].Direction;
    }
}
