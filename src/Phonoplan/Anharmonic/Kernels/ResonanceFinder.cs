using System.Numerics;
using System.Runtime.CompilerServices;
using Phonoplan.Numerics;
using static Phonoplan.Anharmonic.Kernels.LaneAccess;

namespace Phonoplan.Anharmonic.Kernels;

/// <summary>
/// A delta function that does not vanish: at which target frequency, for which bands of q₁ and q₂, and in which
/// channel.
/// </summary>
internal readonly record struct Resonance(ushort First, ushort Second, byte Target, Channel Channel);

/// <summary>
/// One thread's search for the delta functions of a triplet that do not vanish, and their weights in 1/THz.
/// </summary>
/// <remarks>
/// A range test over all pairs of bands leaves a few candidates. They queue up, and are weighed a vector at a time.
/// </remarks>
internal sealed unsafe class ResonanceFinder
{
    /// <summary>The target frequencies of one search.</summary>
    public const int Targets = 8;

    // The queue is a ring of groups: 15 rows of vertex values and a row of targets, with a candidate in each of 8
    // lanes.
    private const int Rows = DeltaWeights.Vertices + 1;
    private const int GroupSize = 8 * Rows;
    private const int Groups = 16;
    private const int FlushAt = 48;

    private readonly AlignedBuffer queue = new(Groups * GroupSize);
    private readonly AlignedBuffer combined = new(2 * GroupSize);
    private readonly AlignedBuffer targets = new(Targets);
    private readonly Resonance[] found;
    private readonly double[] weights;
    private readonly double sigma;
    private readonly double margin;
    private readonly int vertices;
    private int count;
    private int weighed;
    private int targetCount;

    public ResonanceFinder(int bands, Broadening broadening)
    {
        found = new Resonance[3 * Targets * bands * bands];
        weights = new double[3 * Targets * bands * bands + 8];
        sigma = broadening.Sigma ?? 0;
        margin = sigma * broadening.Reach;
        vertices = broadening.Sigma is null ? DeltaWeights.Vertices : 1;
    }

    /// <summary>What the last search found.</summary>
    public ReadOnlySpan<Resonance> Found => found.AsSpan(0, count);

    /// <summary>
    /// The weights of <see cref="Found"/>. Their mean over the mesh is the mean of the delta function over the zone.
    /// </summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, count);

    /// <summary>Sets up to eight target frequencies. A NaN is never matched.</summary>
    public void Aim(ReadOnlySpan<double> frequencies)
    {
        frequencies.CopyTo(targets.Span);
        targetCount = frequencies.Length;
    }

    /// <summary>
    /// Searches the triplet whose second and third phonons are at these points. As q₁ moves, q₂ moves the other way.
    /// </summary>
    public void Search(ModeTable first, int firstPoint, ModeTable second, int secondPoint)
    {
        if (IsWide)
            Search<Lanes8>(first, firstPoint, first.Bands, second, secondPoint);
        else
            Search<LanesN>(first, firstPoint, first.Bands, second, secondPoint);
    }

    /// <summary>
    /// Searches for δ(ν − ν₂) alone, which is found as <see cref="Channel.Decay"/> with a first phonon of no energy.
    /// </summary>
    public void SearchElastic(ModeTable modes, int point)
    {
        if (IsWide)
            Search<Lanes8>(null, point, 1, modes, point);
        else
            Search<LanesN>(null, point, 1, modes, point);
    }

    // δ(ν − f) needs ν within the range of f over the vertices, widened by the margin. Here f is ν₂ + ν₁ for decay, and
    // ±(ν₂ − ν₁) for absorption. Sums and differences are [vertex, lane], with a band of q₂ in each lane.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search<T>(ModeTable? first, int firstPoint, int firstBands, ModeTable second, int secondPoint)
        where T : unmanaged, ILanes<T>
    {
        double** rows1 = stackalloc double*[2 * Rows];
        double** rows2 = rows1 + Rows;
        double nothing = 0;
        ReadOnlySpan<int> around1 = second.Grid.Neighbours(firstPoint);
        ReadOnlySpan<int> around2 = second.Grid.Neighbours(secondPoint);
        for (int v = 0; v < vertices; v++)
        {
            rows1[v] = first is null ? &nothing : first.Energies(around1[v]);
            rows2[v] = second.Energies(around2[v == 0 ? 0 : DeltaWeights.Vertices - v]);
        }

        count = 0;
        weighed = 0;
        double* sums = combined.Start;
        double* differences = sums + GroupSize;
        double* aims = targets.Start;
        for (int b1 = 0; b1 < firstBands; b1++)
        for (int b2 = 0; b2 < second.Bands; b2 += Width<T>())
        {
            T lowSum = (T)double.MaxValue;
            T lowDifference = lowSum;
            T highSum = -lowSum;
            T highDifference = highSum;
            for (int v = 0, n = vertices; v < n; v++)
            {
                T e1 = (T)rows1[v][b1];
                T e2 = Load<T>(rows2[v] + b2);
                T sum = e2 + e1;
                T difference = e2 - e1;
                sum.Store(sums + 8 * v);
                difference.Store(differences + 8 * v);
                lowSum = Min(lowSum, sum);
                highSum = Max(highSum, sum);
                lowDifference = Min(lowDifference, difference);
                highDifference = Max(highDifference, difference);
            }

            var slack = (T)margin;
            lowSum -= slack;
            highSum += slack;
            lowDifference -= slack;
            highDifference += slack;
            ulong decay = 0;
            ulong absorbFirst = 0;
            ulong absorbSecond = 0;
            for (int t = 0, n = targetCount; t < n; t++)
            {
                var aim = (T)aims[t];
                decay |= (LessBits(lowSum, aim) & LessBits(aim, highSum)) << (8 * t);
                absorbFirst |= (LessBits(lowDifference, aim) & LessBits(aim, highDifference)) << (8 * t);
                absorbSecond |= (LessBits(lowDifference, -aim) & LessBits(-aim, highDifference)) << (8 * t);
            }

            if (decay != 0)
                Enqueue<T>(decay, sums, b1, b2, Channel.Decay);
            if (first is null)
                continue;
            if (absorbFirst != 0)
                Enqueue<T>(absorbFirst, differences, b1, b2, Channel.AbsorbFirst);
            if (absorbSecond != 0)
                Enqueue<T>(absorbSecond, differences, b1, b2, Channel.AbsorbSecond);
        }

        Weigh<T>(count);
    }

    // Bit 8t + l of the mask stands for target t and lane l.
    // Each set bit copies one lane of values[vertex, lane] into the queue, [group, row, candidate].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Enqueue<T>(ulong mask, double* values, int b1, int b2, Channel channel)
        where T : unmanaged, ILanes<T>
    {
        double* ring = queue.Start;
        double* aims = targets.Start;
        var n = count;
        var sign = channel == Channel.AbsorbSecond ? -1.0 : 1.0;
        for (; mask != 0; mask &= mask - 1, n++)
        {
            int bit = BitOperations.TrailingZeroCount(mask);
            int lane = bit & 7;
            int target = bit >> 3;
            found[n] = new((ushort)b1, (ushort)(b2 + lane), (byte)target, channel);
            double* from = values + lane;
            double* to = ring + (n >> 3 & Groups - 1) * GroupSize + (n & 7);

            // The 15 vertex values move to the lane of this candidate.
            (to[0], to[8], to[16], to[24], to[32]) = (from[0], from[8], from[16], from[24], from[32]);
            (to[40], to[48], to[56], to[64], to[72]) = (from[40], from[48], from[56], from[64], from[72]);
            (to[80], to[88], to[96], to[104], to[112]) = (from[80], from[88], from[96], from[104], from[112]);
            to[8 * DeltaWeights.Vertices] = sign * aims[target];
        }

        count = n;
        if (n - weighed >= FlushAt)
            Weigh<T>(n & ~7);
    }

    // weights[n] = the weight of δ(ν − f), for each candidate n that waits in the queue before upTo.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Weigh<T>(int upTo)
        where T : unmanaged, ILanes<T>
    {
        fixed (double* results = weights)
        {
            for (; weighed < upTo; weighed += Width<T>())
            {
                double* values = queue.Start + (weighed >> 3 & Groups - 1) * GroupSize + (weighed & 7);
                if (sigma > 0)
                    DeltaWeights.Gaussian<T>(values, sigma, results + weighed);
                else
                    DeltaWeights.Tetrahedra<T>(values, results + weighed);
            }
        }
    }
}
