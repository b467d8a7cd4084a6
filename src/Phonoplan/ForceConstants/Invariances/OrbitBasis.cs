using System.Collections;
using System.Runtime.CompilerServices;
using Phonoplan.Crystals;

namespace Phonoplan.ForceConstants;

/// <summary>
/// An orthonormal basis of the compact force constants that obey the space group and the permutation of indices.
/// </summary>
/// <remarks>
/// Pairs or triplets of atoms fall into orbits. The tensor of an orbit's first member is free within the subspace that
/// the member's stabiliser leaves alone, and fixes the tensors of the other members. So the basis is never held as a
/// matrix.
/// </remarks>
internal sealed class OrbitBasis
{
    private readonly AtomMap[] operations;
    private readonly int[][] places;
    private readonly Member[] members;
    private readonly Orbit[] orbits;

    /// <param name="group">The symmetry.</param>
    /// <param name="order">2 or 3.</param>
    /// <param name="cutoff">If given, all atoms of a pair or triplet are closer to each other than this, in Å.</param>
    public OrbitBasis(SupercellGroup group, int order, double? cutoff)
    {
        if (cutoff is { } radius)
            Distances.RequirePositive(radius, "cutoff distance");
        Cells = group.Cells;
        Order = order;
        Size = CartesianTensor.Size(order);
        HasCutoff = cutoff is not null;
        operations = group.Operations;
        Length = CompactTensors.RequireLength(Cells, order, copies: 4);
        var permutations = CartesianTensor.Permutations(order);
        places = Array.ConvertAll(permutations, CartesianTensor.Places);

        var seen = new BitArray(Length / Size);
        List<Member> found = [];
        List<Member> stabiliser = [];
        var built = new List<Orbit>();
        Span<int> atoms = stackalloc int[order];
        Span<int> images = stackalloc int[order];
        for (int tuple = 0; tuple < seen.Length; tuple++)
        {
            if (seen[tuple])
                continue;
            CompactTensors.AtomsOf(Cells, tuple, atoms);
            if (cutoff is { } range && !IsWithin(atoms, range))
                continue;
            int start = found.Count;
            stabiliser.Clear();
            for (int op = 0; op < operations.Length; op++)
            for (int permutation = 0; permutation < permutations.Length; permutation++)
            {
                for (int m = 0; m < order; m++)
                    images[m] = operations[op].Images[atoms[permutations[permutation][m]]];
                var member = new Member(CompactTensors.IndexOf(Cells, images), op, permutation);
                if (member.Tuple == tuple)
                    stabiliser.Add(member);
                if (!seen[member.Tuple])
                    found.Add(member);
                seen[member.Tuple] = true;
            }

            var free = stabiliser.Count == 1 ? null : FreeTensors(stabiliser);
            built.Add(new(start, found.Count, Count, free));
            Count += free is null ? Size : free.Length / Size;
        }

        members = [.. found];
        orbits = [.. built];
        if (HasCutoff && members.Length == Cells.Primitive.Count)
            throw new RefusalException(
                FormattableString.Invariant(
                    $"no two atoms lie within the cutoff of {cutoff:G4} Å, so every force constant would be zero."
                ),
                "give a cutoff that takes in some neighbours."
            );
    }

    public CellSet Cells { get; }

    public int Order { get; }

    public bool HasCutoff { get; }

    /// <summary>The components of one tensor.</summary>
    public int Size { get; }

    /// <summary>The number of basis vectors.</summary>
    public int Count { get; }

    /// <summary>The length of the compact form.</summary>
    public int Length { get; }

    /// <summary>The places in the compact form of the pairs or triplets within the cutoff.</summary>
    public IEnumerable<int> Tuples => members.Select(member => member.Tuple);

    /// <summary>
    /// Coefficients to compact constants. With <paramref name="sumLast"/>, to their sums over the last atom.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Expand(ReadOnlySpan<double> coefficients, Span<double> compact, bool sumLast = false)
    {
        int size = Size;
        int merged = sumLast ? Cells.Supercell.Count : 1;
        Span<double> first = stackalloc double[size];
        Span<double> rotated = stackalloc double[size];
        compact.Clear();
        foreach (var (start, end, offset, free) in orbits)
        {
            double norm = 1 / Math.Sqrt(end - start);
            for (int c = 0; c < size; c++)
                first[c] = free is null ? norm * coefficients[offset + c] : 0;
            for (int n = 0; n * size < free?.Length; n++)
            for (int c = 0; c < size; c++)
                first[c] += norm * coefficients[offset + n] * free[n * size + c];
            for (int m = start; m < end; m++)
            {
                var (tuple, op, permutation) = members[m];
                if (m == start || op != members[m - 1].Operation)
                    CartesianTensor.Rotate(operations[op].Cartesian, first, rotated);
                var block = compact.Slice(tuple / merged * size, size);
                int[] place = places[permutation];
                for (int c = 0; c < place.Length; c++)
                    block[place[c]] += rotated[c];
            }
        }
    }

    /// <summary>
    /// The transpose of the expansion: the coefficients of the nearest constants that the basis spans.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reduce(ReadOnlySpan<double> compact, Span<double> coefficients, bool sumLast = false)
    {
        int size = Size;
        int merged = sumLast ? Cells.Supercell.Count : 1;
        Span<double> first = stackalloc double[size];
        Span<double> gathered = stackalloc double[size];
        Span<double> rotated = stackalloc double[size];
        coefficients.Clear();
        foreach (var (start, end, offset, free) in orbits)
        {
            double norm = 1 / Math.Sqrt(end - start);
            first.Clear();
            for (int m = start; m < end; m++)
            {
                var (tuple, op, permutation) = members[m];
                var block = compact.Slice(tuple / merged * size, size);
                int[] place = places[permutation];
                for (int c = 0; c < place.Length; c++)
                    gathered[c] += block[place[c]];
                if (m + 1 < end && op == members[m + 1].Operation)
                    continue;
                CartesianTensor.Rotate(operations[op].Cartesian.Transpose(), gathered, rotated);
                for (int c = 0; c < size; c++)
                    first[c] += norm * rotated[c];
                gathered.Clear();
            }

            if (free is null)
                first.CopyTo(coefficients[offset..]);
            for (int n = 0; n * size < free?.Length; n++)
            for (int c = 0; c < size; c++)
                coefficients[offset + n] += first[c] * free[n * size + c];
        }
    }

    public double[] Expand(ReadOnlySpan<double> coefficients)
    {
        var compact = new double[Length];
        Expand(coefficients, compact);
        return compact;
    }

    public double[] Reduce(ReadOnlySpan<double> compact)
    {
        var coefficients = new double[Count];
        Reduce(compact, coefficients);
        return coefficients;
    }

    private bool IsWithin(ReadOnlySpan<int> atoms, double cutoff)
    {
        for (int m = 0; m < atoms.Length; m++)
        {
            if (!Cells.Ranges.IsWithin(atoms[m], atoms[(m + 1) % atoms.Length], cutoff))
                return false;
        }

        return true;
    }

    // The mean of the stabiliser is a projector, and the pivoted Cholesky factor of a projector has orthonormal
    // columns.
    private double[] FreeTensors(List<Member> stabiliser)
    {
        int size = Size;
        var projector = new double[size * size];
        Span<double> unit = stackalloc double[size];
        Span<double> rotated = stackalloc double[size];
        for (int row = 0; row < size; row++)
        {
            unit.Clear();
            unit[row] = 1.0 / stabiliser.Count;
            foreach (var (_, op, permutation) in stabiliser)
            {
                CartesianTensor.Rotate(operations[op].Cartesian, unit, rotated);
                for (int c = 0; c < size; c++)
                    projector[row * size + places[permutation][c]] += rotated[c];
            }
        }

        double trace = 0;
        for (int c = 0; c < size; c++)
            trace += projector[c * size + c];
        var free = new double[(int)Math.Round(trace) * size];
        for (int start = 0; start < free.Length; start += size)
        {
            int pivot = 0;
            for (int c = 1; c < size; c++)
            {
                if (projector[c * size + c] > projector[pivot * size + pivot])
                    pivot = c;
            }

            double norm = 1 / Math.Sqrt(projector[pivot * size + pivot]);
            for (int c = 0; c < size; c++)
                free[start + c] = norm * projector[pivot * size + c];
            for (int row = 0; row < size; row++)
            for (int c = 0; c < size; c++)
                projector[row * size + c] -= free[start + row] * free[start + c];
        }

        return free;
    }

    /// <summary>
    /// A pair or triplet, and the operation and permutation that lead to it from the first of its orbit.
    /// </summary>
    private readonly record struct Member(int Tuple, int Operation, int Permutation);

    /// <summary>
    /// A range of members, the place of their coefficients, and their free tensors row by row (null when all are free).
    /// </summary>
    private readonly record struct Orbit(int Start, int End, int Offset, double[]? Free);
}
