using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Chunk = System.Runtime.Intrinsics.Vector256<double>;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The invariants of one atom at a time, and their derivatives. One instance serves one thread.</summary>
internal sealed class AtomEnvironment
{
    private const int Band = FeatureLayout.Band;

    private readonly FeatureLayout layout;
    private readonly int chunks, harmonicCount, rows;

    // Indexed [partner element, chunk, lm].
    private readonly Chunk[] parameters, parameterSlopes;
    private readonly Chunk[] values;
    private readonly ArraySegment<double> left, right, cofactors;
    private Chunk[] harmonics = [], radial = [];
    private (int Type, Vec3 Direction)[] bonds = [];
    private ElementLayout element;

    public AtomEnvironment(FeatureLayout layout)
    {
        (this.layout, chunks, harmonicCount, rows) = (layout, layout.Chunks, layout.Harmonics.Count, layout.Couplings.RowEnds.Length);
        parameters = new Chunk[layout.Types * chunks * harmonicCount];
        parameterSlopes = new Chunk[parameters.Length];
        (left, right, cofactors) = (AlignedBands(harmonicCount + 1), AlignedBands(harmonicCount + 1), AlignedBands(layout.Bands * rows));
        left.AsSpan().Fill(1);
        right.AsSpan().Fill(1);
        element = layout.Elements[0];
        values = new Chunk[layout.Elements.Max(e => e.UnitSlot) / FeatureLayout.Width + 1];
    }

    /// <summary>The invariants of the atom last loaded, by slot.</summary>
    public ReadOnlySpan<double> Values => MemoryMarshal.Cast<Chunk, double>(values);

    /// <summary>Works out the invariants of an atom. Its neighbours must lie within the cutoff.</summary>
    public void Load(int type, ReadOnlySpan<Neighbour> neighbours, int[] types)
    {
        element = layout.Elements[type];
        if (bonds.Length < neighbours.Length)
            (bonds, harmonics, radial) = (new (int, Vec3)[2 * neighbours.Length], new Chunk[2 * neighbours.Length * harmonicCount], new Chunk[4 * neighbours.Length * chunks]);
        Array.Clear(parameters);
        for (int j = 0; j < neighbours.Length; j++) AddNeighbour(j, neighbours[j], types[neighbours[j].Atom]);
        for (int band = 0; band < layout.Bands; band++) SumCofactors(band);
        SumInvariants();
    }

    /// <summary>Writes, for each neighbour, the gradient of Σ weight · invariant with respect to its position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradients(ReadOnlySpan<double> slotWeights, Span<Vec3> gradients)
    {
        var weights = MemoryMarshal.Cast<double, Chunk>(slotWeights);
        Array.Clear(parameterSlopes);
        foreach (ref readonly var factor in element.Factors.AsSpan())
            for (int c = 0; c < chunks; c++)
            {
                var slopes = OfFactor(parameterSlopes, factor, c);
                var weight = weights[factor.Kind * chunks + c];
                ref var cofactor = ref Cofactor(factor, c);
                for (int m = 0; m < slopes.Length; m++) slopes[m] = Vector256.MultiplyAddEstimate(weight, Unsafe.Add(ref cofactor, Band * m), slopes[m]);
            }

        for (int j = 0; j < gradients.Length; j++)
        {
            Chunk x = default, y = default, z = default;
            for (int c = 0; c < chunks; c++)
                AddGradient(j, c, ref parameterSlopes[(bonds[j].Type * chunks + c) * harmonicCount], 1, 0, harmonicCount, ref x, ref y, ref z);
            gradients[j] = new(Vector256.Sum(x), Vector256.Sum(y), Vector256.Sum(z));
        }
    }

    /// <summary>Writes the derivatives of every invariant with respect to one neighbour's position, by slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derivatives(int neighbour, Span<double> alongX, Span<double> alongY, Span<double> alongZ)
    {
        Span<Chunk> x = MemoryMarshal.Cast<double, Chunk>(alongX), y = MemoryMarshal.Cast<double, Chunk>(alongY), z = MemoryMarshal.Cast<double, Chunk>(alongZ);
        x.Clear();
        y.Clear();
        z.Clear();
        foreach (ref readonly var factor in element.Factors.AsSpan())
        {
            if (factor.Partner != bonds[neighbour].Type) continue;
            for (int c = 0, l = factor.Degree, at = factor.Kind * chunks; c < chunks; c++, at++)
                AddGradient(neighbour, c, ref Cofactor(factor, c), Band, l * l, 2 * l + 1, ref x[at], ref y[at], ref z[at]);
        }
    }

    /// <summary>Starts on a cache line, since a wide load that straddles two takes twice as long.</summary>
    private static ArraySegment<double> AlignedBands(int count)
    {
        const int Line = 64;
        int length = count * Band * FeatureLayout.Width;
        var array = GC.AllocateArray<double>(length + Line / sizeof(double), pinned: true);
        return new(array, (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (Line - 1)) / sizeof(double), length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNeighbour(int j, in Neighbour neighbour, int type)
    {
        double r = neighbour.Distance, cutoff = layout.Model.Cutoff;
        bonds[j] = (type, neighbour.Offset / r);
        var angular = harmonics.AsSpan(j * harmonicCount, harmonicCount);
        layout.Harmonics.Evaluate(bonds[j].Direction, r, angular);
        var (sin, cos) = Math.SinCos(Math.PI * r / cutoff);
        for (int c = 0; c < chunks; c++)
        {
            Chunk offset = Vector256.Create(r) - layout.Centres[c], pull = layout.Sharpnesses[c] * offset;
            Chunk gaussian = Vector256.Exp(-pull * offset), f = 0.5 * (1 + cos) * gaussian;
            radial[2 * (j * chunks + c)] = f;
            radial[2 * (j * chunks + c) + 1] = -2 * pull * f - 0.5 * Math.PI / cutoff * sin * gaussian;
            var sums = parameters.AsSpan((type * chunks + c) * harmonicCount, angular.Length);
            for (int lm = 0; lm < angular.Length; lm++) sums[lm] = Vector256.MultiplyAddEstimate(Vector256.Create(angular[lm][0]), f, sums[lm]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumCofactors(int band)
    {
        Span<Chunk> lefts = MemoryMarshal.Cast<double, Chunk>(left.AsSpan()), rights = MemoryMarshal.Cast<double, Chunk>(right.AsSpan());
        for (int lane = 0; lane < Band; lane++)
        {
            var (partners, c) = Math.DivRem(band * Band + lane, chunks);
            var (first, second) = Math.DivRem(partners, layout.Types);
            for (int lm = 0; lm < harmonicCount && first < layout.Types; lm++)
            {
                lefts[Band * lm + lane] = parameters[(first * chunks + c) * harmonicCount + lm];
                rights[Band * lm + lane] = parameters[(second * chunks + c) * harmonicCount + lm];
            }
        }

        ref Vector512<double> a = ref Unsafe.As<Chunk, Vector512<double>>(ref lefts[0]), b = ref Unsafe.As<Chunk, Vector512<double>>(ref rights[0]);
        var sums = MemoryMarshal.Cast<double, Vector512<double>>(cofactors.AsSpan()).Slice(2 * band * rows, 2 * rows);
        var (terms, ends) = (layout.Couplings.Terms, layout.Couplings.RowEnds);
        for (int row = 0, t = 0; row < ends.Length; row++)
        {
            Vector512<double> low = default, high = default;
            for (int end = ends[row]; t < end; t++)
            {
                ref readonly var term = ref terms[t];
                var weight = Vector512.Create(term.Weight);
                ref Vector512<double> x = ref Unsafe.Add(ref a, 2 * term.Left), y = ref Unsafe.Add(ref b, 2 * term.Right);
                low = Vector512.MultiplyAddEstimate(weight * x, y, low);
                high = Vector512.MultiplyAddEstimate(weight * Unsafe.Add(ref x, 1), Unsafe.Add(ref y, 1), high);
            }
            (sums[2 * row], sums[2 * row + 1]) = (low, high);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumInvariants()
    {
        foreach (ref readonly var factor in element.Factors.AsSpan())
            for (int c = 0; c < chunks && factor.IsFirst; c++)
            {
                var own = OfFactor(parameters, factor, c);
                ref var cofactor = ref Cofactor(factor, c);
                Chunk sum = default;
                for (int m = 0; m < own.Length; m++) sum = Vector256.MultiplyAddEstimate(own[m], Unsafe.Add(ref cofactor, Band * m), sum);
                values[factor.Kind * chunks + c] = sum;
            }
        values[element.UnitSlot / FeatureLayout.Width] = Chunk.One;
    }

    /// <summary>Adds ∇ Σ_lm weight_lm f_n(r) S_lm(r̂) at one neighbour, for a chunk of n and a run of harmonics.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddGradient(int neighbour, int c, ref Chunk weights, int stride, int first, int count, ref Chunk x, ref Chunk y, ref Chunk z)
    {
        Chunk sum = default, sumX = default, sumY = default, sumZ = default;
        ref double s = ref Unsafe.As<Chunk, double>(ref harmonics[neighbour * harmonicCount + first]);
        for (nint i = 0; i < count; i++)
        {
            var weight = Unsafe.Add(ref weights, stride * i);
            sum = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 4 * i)), sum);
            sumX = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 4 * i + 1)), sumX);
            sumY = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 4 * i + 2)), sumY);
            sumZ = Vector256.MultiplyAddEstimate(weight, Vector256.Create(Unsafe.Add(ref s, 4 * i + 3)), sumZ);
        }
        Chunk f = radial[2 * (neighbour * chunks + c)], outward = radial[2 * (neighbour * chunks + c) + 1] * sum;
        var direction = bonds[neighbour].Direction;
        x += f * sumX + direction.X * outward;
        y += f * sumY + direction.Y * outward;
        z += f * sumZ + direction.Z * outward;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Chunk> OfFactor(Chunk[] table, in Factor factor, int c) =>
        table.AsSpan((factor.Partner * chunks + c) * harmonicCount + factor.Degree * factor.Degree, 2 * factor.Degree + 1);

    /// <summary>The component m = −l; the next ones follow at steps of one band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Chunk Cofactor(in Factor factor, int c)
    {
        var (band, lane) = Math.DivRem((uint)(factor.Chunk + c), Band);
        return ref Unsafe.As<double, Chunk>(ref cofactors.Array![cofactors.Offset + (((int)band * rows + factor.Row) * Band + (int)lane) * FeatureLayout.Width]);
    }
}
