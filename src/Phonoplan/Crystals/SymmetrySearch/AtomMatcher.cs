using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>
/// Tests whether an operation takes every site to a site of the same kind, in time linear in their number.
/// </summary>
internal sealed class AtomMatcher
{
    private readonly Vec3[] positions;
    private readonly int[] kinds;
    private readonly int[] images;
    private readonly PositionIndex index;
    private int lastMisfit;
    private Vec3 lastHole;

    public AtomMatcher(Lattice lattice, Vec3[] positions, int[] kinds, double tolerance)
    {
        this.positions = positions;
        this.kinds = kinds;
        images = new int[positions.Length];
        index = new(lattice, tolerance, positions.Length);
        var counts = new int[kinds.Max() + 1];
        for (int i = 0; i < positions.Length; i++)
        {
            index.Add(positions[i]);
            counts[kinds[i]]++;
        }

        int rarest = kinds[0];
        foreach (int kind in kinds)
        {
            if (counts[kind] < counts[rarest])
                rarest = kind;
        }
        Rarest = [.. Enumerable.Range(0, kinds.Length).Where(i => kinds[i] == rarest)];
    }

    /// <summary>The sites of the rarest kind. Every operation takes the first of them to one of them.</summary>
    public int[] Rarest { get; }

    /// <summary>
    /// The permutation of the operation with this rotation that takes the first rarest site to the target, or null.
    /// </summary>
    public int[]? Match(IntMat3 rotation, int target)
    {
        Mat3 turn = rotation;
        var shift = positions[target] - turn * positions[Rarest[0]];
        bool Fits(int site)
        {
            images[site] = index.Find(turn * positions[site] + shift);
            return images[site] >= 0 && kinds[images[site]] == kinds[site];
        }

        // Around a defect nearly every site fits, so the last misfit, and whichever site now lands where it did, are
        // tried first.
        if (!Fits(lastMisfit))
            return null;
        int suspect = index.Find(rotation.UnimodularInverse() * (lastHole - shift));
        if (suspect >= 0 && !Fits(suspect))
            return null;
        for (int i = 0; i < positions.Length; i++)
        {
            if (Fits(i))
                continue;
            lastMisfit = i;
            lastHole = turn * positions[i] + shift;
            return null;
        }

        var taken = new bool[images.Length];
        foreach (int image in images)
        {
            if (taken[image])
                return null;
            taken[image] = true;
        }

        return [.. images];
    }

    /// <summary>The translation that fits a permutation best, in the least-squares sense.</summary>
    public Vec3 Translation(IntMat3 rotation, int[] permutation)
    {
        Mat3 turn = rotation;
        Vec3 first = positions[permutation[0]] - turn * positions[0];
        Vec3 sum = default;
        for (int i = 1; i < positions.Length; i++)
            sum += (positions[permutation[i]] - turn * positions[i] - first).Centre();
        return first + sum / positions.Length;
    }
}
