using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>The irreducible points of a grid. Each is the lowest-numbered point of its star, as in phonopy.</summary>
public sealed class ReducedGrid
{
    // The order of the cubic group, which is the largest point group.
    private const int MostRotations = 48;

    // All empty when the identity is the only symmetry, so that a large unreduced grid takes no memory.
    private readonly int[] points = [];
    private readonly int[] irreducibleOf = [];
    private readonly byte[] weights = [];
    private readonly byte[] rotationOf = [];

    internal ReducedGrid(QGrid grid, IEnumerable<IntMat3> rotations, bool timeReversal)
    {
        var kept = new List<GridRotation>();
        var seen = new HashSet<IntMat3>();
        Offered = [.. rotations];
        TimeReversal = timeReversal;
        QGrid.RequireRotations(grid.Lattice, Offered, nameof(rotations));
        IntMat3[] given = [IntMat3.Identity, .. Offered];
        for (int sign = 1; sign >= (timeReversal ? -1 : 1); sign -= 2)
        {
            foreach (var w in given)
            {
                var onQ = sign * w.UnimodularInverse().Transpose();
                if (!seen.Add(onQ) || grid.OnAddresses(onQ) is not { } onAddress)
                    continue;
                var offset = onAddress * grid.Shift - grid.Shift;
                if (offset.Centre().MaxAbs < QGrid.Arithmetic)
                    kept.Add(new(w, sign < 0, onAddress, offset.Round()));
            }
        }

        if (seen.Count > MostRotations)
            throw new ArgumentException("The rotations are not a point group.", nameof(rotations));
        Grid = grid;
        Rotations = [.. kept];
        KeepsAllSymmetry = kept.Count == seen.Count;
        Count = grid.Count;
        if (kept.Count == 1)
            return;
        Limits.RequireMemory(10.0 * grid.Count, "the symmetry map of this mesh", "use a coarser mesh.");
        irreducibleOf = new int[grid.Count];
        rotationOf = new byte[grid.Count];
        (points, weights) = FindStars();
        Count = points.Length;
    }

    /// <summary>The whole grid.</summary>
    public QGrid Grid { get; }

    /// <summary>
    /// The symmetries that map the grid onto itself, each with a different action on q. The identity is first.
    /// </summary>
    public ImmutableArray<GridRotation> Rotations { get; }

    /// <summary>Whether the grid's divisions and shift respect every symmetry that was offered.</summary>
    public bool KeepsAllSymmetry { get; }

    /// <summary>The number of irreducible points.</summary>
    public int Count { get; }

    /// <summary>The rotations that were offered, whether or not they keep the grid.</summary>
    internal ImmutableArray<IntMat3> Offered { get; }

    internal bool TimeReversal { get; }

    private bool IsWhole => Rotations.Length == 1;

    /// <summary>The grid point that is the n-th irreducible point.</summary>
    public int Point(int irreducible)
    {
        Arguments.Index(irreducible, Count, "irreducible points");
        return IsWhole ? irreducible : points[irreducible];
    }

    /// <summary>The number of grid points that an irreducible point stands for.</summary>
    public int Weight(int irreducible)
    {
        Arguments.Index(irreducible, Count, "irreducible points");
        return IsWhole ? 1 : weights[irreducible];
    }

    /// <summary>The reduced q of an irreducible point, in the first Brillouin zone.</summary>
    public Vec3 QPoint(int irreducible) => Grid.QPoint(Point(irreducible));

    /// <summary>The irreducible point, from 0 to <see cref="Count"/> − 1, that stands for a grid point.</summary>
    public int IrreducibleOf(int point)
    {
        Arguments.Index(point, Grid.Count, "grid points");
        return IsWhole ? point : irreducibleOf[point];
    }

    /// <summary>
    /// The index in <see cref="Rotations"/> of one that takes a grid point's irreducible point to it.
    /// </summary>
    public int RotationOf(int point)
    {
        Arguments.Index(point, Grid.Count, "grid points");
        return IsWhole ? 0 : rotationOf[point];
    }

    /// <summary>The grid reduced only by those of its rotations that are in a group.</summary>
    internal ReducedGrid Within(ImmutableArray<IntMat3> group)
    {
        var shared = Subgroups.Shared(Offered, group);
        return shared.Length == Offered.Length ? this : new(Grid, shared, TimeReversal);
    }

    /// <summary>The q of a run of irreducible points.</summary>
    internal ImmutableArray<Vec3> QPoints(int start, int count)
    {
        const int Item = 4096;
        Limits.RequireDoubles(3.0 * count, "the q-points of this mesh", "use a coarser mesh, or do not write it.");
        var q = new Vec3[count];
        Workers.For((count + Item - 1) / Item, item =>
        {
            Int3 step = default;
            for (int n = item * Item; n < Math.Min(count, (item + 1) * Item); n++)
                q[n] = Grid.QPoint(Point(start + n), ref step);
        });
        return ImmutableCollectionsMarshal.AsImmutableArray(q);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Points, byte[] Weights) FindStars()
    {
        var found = new List<int>();
        var sizes = new List<byte>();
        var rotations = Rotations.AsSpan();
        Array.Fill(irreducibleOf, -1);
        for (int point = 0; point < irreducibleOf.Length; point++)
        {
            if (irreducibleOf[point] >= 0)
                continue;
            var address = Grid.AddressOf(point);
            byte size = 0;
            for (int r = 0; r < rotations.Length; r++)
            {
                int image = Grid.IndexOf(rotations[r].Apply(address));
                if (irreducibleOf[image] >= 0)
                    continue;
                irreducibleOf[image] = found.Count;
                rotationOf[image] = (byte)r;
                size++;
            }

            found.Add(point);
            sizes.Add(size);
        }

        return ([.. found], [.. sizes]);
    }
}
