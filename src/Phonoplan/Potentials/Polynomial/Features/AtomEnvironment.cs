using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Chunk = System.Runtime.Intrinsics.Vector256<double>;
using Wide = System.Runtime.Intrinsics.Vector512<double>;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>The invariants of one atom at a time, and their derivatives. One instance serves one thread.</summary>
internal sealed partial class AtomEnvironment
{
    private const int Width = FeatureLayout.Width;
    private const int Band = FeatureLayout.Band;

    private readonly FeatureLayout layout;
    private readonly int elements;
    private readonly int chunks;
    private readonly int harmonicCount;
    private readonly int rows;

    // The order parameters a, indexed [partner element, chunk, lm].
    private readonly Chunk[] parameters;

    // The invariants, by slot.
    private readonly Chunk[] values;

    // The two factors of a cofactor's terms: one band for each lm, and a last one of ones.
    private readonly LaneBuffer left;
    private readonly LaneBuffer right;

    // One band for each [band, row].
    private readonly LaneBuffer cofactors;

    // S_lm and its gradient, indexed [neighbour, lm].
    private Chunk[] harmonics = [];

    // Indexed [neighbour, chunk, f or f′].
    private Chunk[] radial = [];
    private (int Type, Vec3 Direction)[] bonds = [];
    private ElementLayout element;

    public AtomEnvironment(FeatureLayout layout)
    {
        this.layout = layout;
        elements = layout.Types;
        chunks = layout.Chunks;
        harmonicCount = layout.Harmonics.Count;
        rows = layout.Couplings.RowEnds.Length;
        element = layout.Elements[0];

        parameters = new Chunk[elements * chunks * harmonicCount];
        left = Bands(harmonicCount + 1);
        right = Bands(harmonicCount + 1);
        left.Values.Fill(1);
        right.Values.Fill(1);
        cofactors = Bands(layout.Bands * rows);
        values = new Chunk[layout.Elements.Max(e => e.UnitSlot) / Width + 1];

        bandSlopes = Bands(harmonicCount);
        cofactorWeights = Bands(layout.Couplings.Blocks.Length * elements * layout.Bands);
        parameterSlopes = new(elements * chunks * Width, PaddedHarmonics);
        angularSlopes = new(2, PaddedHarmonics);
    }

    /// <summary>The invariants of the atom last loaded, by slot.</summary>
    public ReadOnlySpan<double> Values => MemoryMarshal.Cast<Chunk, double>(values);

    /// <summary>Works out the invariants of an atom. Its neighbours must lie within the cutoff.</summary>
    public void Load(int type, ReadOnlySpan<Neighbour> neighbours, int[] types)
    {
        element = layout.Elements[type];
        if (bonds.Length < neighbours.Length)
            MakeRoom(2 * neighbours.Length);
        Array.Clear(parameters);
        for (int j = 0; j < neighbours.Length; j++)
            AddNeighbour(j, neighbours[j], types[neighbours[j].Atom]);
        for (int band = 0; band < layout.Bands; band++)
            SumCofactors(band);
        SumInvariants();
    }

    /// <summary>Adds w a_left a_right to a band, which is two wide vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTerm(in Couplings.Term term, ref Wide left, ref Wide right, ref Wide low, ref Wide high)
    {
        var weight = Vector512.Create(term.Weight);
        ref Wide x = ref Unsafe.AddByteOffset(ref left, term.Left);
        ref Wide y = ref Unsafe.AddByteOffset(ref right, term.Right);
        low = Vector512.MultiplyAddEstimate(weight * x, y, low);
        high = Vector512.MultiplyAddEstimate(weight * Unsafe.Add(ref x, 1), Unsafe.Add(ref y, 1), high);
    }

    private static LaneBuffer Bands(int count) => new(count, Band * Width);

    private void MakeRoom(int neighbours)
    {
        bonds = new (int, Vec3)[neighbours];
        harmonics = new Chunk[neighbours * harmonicCount];
        radial = new Chunk[2 * neighbours * chunks];
    }

    /// <summary>Adds f_n(r) S_lm(r̂) to the order parameters, and keeps both factors with their slopes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNeighbour(int j, in Neighbour neighbour, int type)
    {
        double r = neighbour.Distance;
        double cutoff = layout.Model.Cutoff;
        bonds[j] = (type, neighbour.Offset / r);
        var angular = harmonics.AsSpan(j * harmonicCount, harmonicCount);
        layout.Harmonics.Evaluate(bonds[j].Direction, r, angular);
        var (sin, cos) = Math.SinCos(Math.PI * r / cutoff);
        for (int c = 0; c < chunks; c++)
        {
            Chunk offset = Vector256.Create(r) - layout.Centres[c];
            Chunk pull = layout.Sharpnesses[c] * offset;
            Chunk gaussian = Vector256.Exp(-pull * offset);
            Chunk f = 0.5 * (1 + cos) * gaussian;
            int at = 2 * (j * chunks + c);
            radial[at] = f;
            radial[at + 1] = -2 * pull * f - 0.5 * Math.PI / cutoff * sin * gaussian;
            var sums = parameters.AsSpan((type * chunks + c) * harmonicCount, angular.Length);
            for (int lm = 0; lm < angular.Length; lm++)
                sums[lm] = Vector256.MultiplyAddEstimate(Vector256.Create(angular[lm][0]), f, sums[lm]);
        }
    }

    /// <summary>C_m = Σ w a_left a_right. Each lane of the band is one [left element, right element, chunk].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumCofactors(int band)
    {
        Span<Chunk> lefts = MemoryMarshal.Cast<double, Chunk>(left.Values);
        Span<Chunk> rights = MemoryMarshal.Cast<double, Chunk>(right.Values);
        for (int lane = 0; lane < Band; lane++)
        {
            var (partners, c) = Math.DivRem(band * Band + lane, chunks);
            var (first, second) = Math.DivRem(partners, elements);
            for (int lm = 0; lm < harmonicCount && first < elements; lm++)
            {
                lefts[Band * lm + lane] = parameters[(first * chunks + c) * harmonicCount + lm];
                rights[Band * lm + lane] = parameters[(second * chunks + c) * harmonicCount + lm];
            }
        }

        ref Wide a = ref Unsafe.As<Chunk, Wide>(ref lefts[0]);
        ref Wide b = ref Unsafe.As<Chunk, Wide>(ref rights[0]);
        var sums = MemoryMarshal.Cast<double, Wide>(cofactors.Values).Slice(2 * band * rows, 2 * rows);
        ref var term = ref layout.Couplings.Terms[0];
        int[] ends = layout.Couplings.RowEnds;
        for (int row = 0, t = 0; row < ends.Length; row++)
        {
            // Two terms at a time, so that four sums hide the latency of an addition.
            Wide low = default;
            Wide high = default;
            Wide nextLow = default;
            Wide nextHigh = default;
            for (int end = ends[row]; t < end; t += 2, term = ref Unsafe.Add(ref term, 2))
            {
                AddTerm(term, ref a, ref b, ref low, ref high);
                AddTerm(Unsafe.Add(ref term, 1), ref a, ref b, ref nextLow, ref nextHigh);
            }

            sums[2 * row] = low + nextLow;
            sums[2 * row + 1] = high + nextHigh;
        }
    }

    /// <summary>d = Σ_m C_m a_lm, over the first factor of each invariant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumInvariants()
    {
        foreach (ref readonly var factor in element.Factors.AsSpan())
        {
            if (!factor.IsFirst)
                continue;
            int l = factor.Degree;
            for (int c = 0; c < chunks; c++)
            {
                var own = parameters.AsSpan((factor.Partner * chunks + c) * harmonicCount + l * l, 2 * l + 1);
                ref var cofactor = ref Cofactor(factor, c);
                Chunk sum = default;
                for (int m = 0; m < own.Length; m++)
                    sum = Vector256.MultiplyAddEstimate(own[m], Unsafe.Add(ref cofactor, Band * m), sum);
                values[factor.Kind * chunks + c] = sum;
            }
        }

        values[element.UnitSlot / Width] = Chunk.One;
    }

    /// <summary>The component m = −l; the next ones follow at steps of one band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Chunk Cofactor(in Factor factor, int c)
    {
        var (band, lane) = Math.DivRem((uint)(factor.Chunk + c), Band);
        int chunk = ((int)band * rows + factor.Row) * Band + (int)lane;
        return ref Unsafe.As<double, Chunk>(ref cofactors.Values[chunk * Width]);
    }
}
