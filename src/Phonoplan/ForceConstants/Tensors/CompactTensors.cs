using System.Runtime.CompilerServices;
using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>
/// What compact force constants of order 2 and 3 share: the numbering of their atom tuples, and sums over one atom.
/// </summary>
internal static class CompactTensors
{
    /// <summary>The length of the compact form, if that many copies of it fit in memory.</summary>
    public static int RequireLength(CellSet cells, int order, int copies)
    {
        double length =
            CartesianTensor.Size(order) * cells.Primitive.Count * Math.Pow(cells.Supercell.Count, order - 1);
        string what = $"the force constants of order {order} for {cells.Supercell.Count} atoms";
        const string Fix = "use a smaller supercell, or the smallest primitive cell.";
        Limits.RequireMemory(sizeof(double) * length * copies, what, Fix, [Remedy.Supercell, Remedy.PrimitiveCell]);
        return Limits.RequireDoubles(length, what, Fix);
    }

    /// <summary>The place of any two or three supercell atoms in the compact form.</summary>
    public static int IndexOf(CellSet cells, ReadOnlySpan<int> atoms)
    {
        int tuple = cells.PrimitiveOf(atoms[0]);
        foreach (int atom in atoms[1..])
            tuple = tuple * cells.Supercell.Count + cells.RelativeTo(atoms[0], atom);
        return tuple;
    }

    /// <summary>The supercell atoms at a place of the compact form.</summary>
    public static void AtomsOf(CellSet cells, int tuple, Span<int> atoms)
    {
        for (int m = atoms.Length - 1; m > 0; m--)
            (tuple, atoms[m]) = Math.DivRem(tuple, cells.Supercell.Count);
        atoms[0] = cells.Representatives[tuple];
    }

    /// <summary>For each tuple, the place of the tuple that remains when the atom at one index is dropped.</summary>
    public static int[] Without(CellSet cells, int order, int index)
    {
        var rests = new int[cells.Primitive.Count * (int)Math.Pow(cells.Supercell.Count, order - 1)];
        Span<int> atoms = stackalloc int[order];
        for (int tuple = 0; tuple < rests.Length; tuple++)
        {
            AtomsOf(cells, tuple, atoms);
            atoms[(index + 1)..].CopyTo(atoms[index..]);
            rests[tuple] = IndexOf(cells, atoms[..^1]);
        }

        return rests;
    }

    /// <summary>The sums of the constants over the atom that <see cref="Without"/> dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Sums(ReadOnlySpan<double> compact, int[] rests, int atomCount)
    {
        int size = compact.Length / rests.Length;
        var sums = new double[compact.Length / atomCount];
        for (int tuple = 0; tuple < rests.Length; tuple++)
        for (int c = 0, rest = rests[tuple] * size; c < size; c++)
            sums[rest + c] += compact[tuple * size + c];
        return sums;
    }

    /// <summary>Makes those sums vanish with the least change, by taking the same amount from every term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RemoveSums(Span<double> compact, int[] rests, int atomCount)
    {
        int size = compact.Length / rests.Length;
        var sums = Sums(compact, rests, atomCount);
        double share = 1.0 / atomCount;
        for (int tuple = 0; tuple < rests.Length; tuple++)
        for (int c = 0, rest = rests[tuple] * size; c < size; c++)
            compact[tuple * size + c] -= share * sums[rest + c];
    }

    /// <summary>
    /// Gives each tuple the mean over the orders of its atoms. Only orders whose first two atoms are known count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AveragePermutations(
        CellSet cells,
        int order,
        Span<double> compact,
        Func<int, int, bool>? isKnown = null
    )
    {
        int size = CartesianTensor.Size(order);
        var permutations = CartesianTensor.Permutations(order);
        var places = Array.ConvertAll(permutations, CartesianTensor.Places);
        var done = new bool[compact.Length / size];
        Span<int> atoms = stackalloc int[order];
        Span<int> permuted = stackalloc int[order];
        Span<int> tuples = stackalloc int[permutations.Length];
        Span<double> sum = stackalloc double[size];
        for (int tuple = 0; tuple < done.Length; tuple++)
        {
            if (done[tuple])
                continue;
            AtomsOf(cells, tuple, atoms);
            sum.Clear();
            int known = 0;
            for (int n = 0; n < permutations.Length; n++)
            {
                for (int m = 0; m < order; m++)
                    permuted[m] = atoms[permutations[n][m]];
                tuples[n] = IndexOf(cells, permuted);
                done[tuples[n]] = true;
                if (isKnown?.Invoke(permuted[0], permuted[1]) == false)
                    continue;
                for (int c = 0; c < size; c++)
                    sum[c] += compact[tuples[n] * size + places[n][c]];
                known++;
            }

            double share = 1.0 / Math.Max(known, 1);
            for (int n = 0; n < permutations.Length; n++)
            for (int c = 0; c < size; c++)
                compact[tuples[n] * size + places[n][c]] = share * sum[c];
        }
    }
}
