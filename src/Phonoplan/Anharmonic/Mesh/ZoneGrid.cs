using System.Runtime.CompilerServices;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>
/// What sums over triplets look up about the points of a mesh: their stars, their neighbours and their places in the
/// first zone.
/// </summary>
internal sealed class ZoneGrid
{
    /// <summary>A point and its neighbours, the other corners of the 24 tetrahedra that meet there.</summary>
    public const int Vertices = 15;

    // In mesh steps. A q-point that is further off is computed where it is, which only costs time.
    private const double OnMesh = 1e-7;

    private readonly QGrid grid;
    private readonly ReducedGrid reduced;
    private readonly int[] neighbours;

    public ZoneGrid(ReducedGrid reduced)
    {
        this.reduced = reduced;
        grid = reduced.Grid;
        Zone = new(reduced.Grid);
        Irreducible = new int[reduced.Count];
        CartesianRotations = new Mat3[reduced.Rotations.Length];
        for (int i = 0; i < Irreducible.Length; i++)
            Irreducible[i] = reduced.Point(i);
        for (int r = 0; r < CartesianRotations.Length; r++)
        {
            var rotation = reduced.Rotations[r];
            CartesianRotations[r] = (rotation.TimeReversed ? -1 : 1) * grid.Lattice.ToCartesian(rotation.Rotation);
        }

        neighbours = FindNeighbours(grid);
    }

    public int Count => grid.Count;

    public ZonePoints Zone { get; }

    public int[] Irreducible { get; }

    /// <summary>
    /// The action on wave vectors and velocities of each symmetry of the mesh, time reversal included.
    /// </summary>
    public Mat3[] CartesianRotations { get; }

    public Int3 Address(int point) => grid.AddressOf(point);

    public int IndexOf(Int3 address) => grid.IndexOf(address);

    /// <summary>The address of a q-point that is on the mesh; otherwise null.</summary>
    public Int3? AddressOf(Vec3 q)
    {
        var address = grid.Steps.Inverse() * q;
        return address.Centre().MaxAbs < OnMesh ? address.Round() : null;
    }

    public ReadOnlySpan<Int3> Images(int point) => Zone.AddressesOf(point);

    /// <summary>The q of a point, in the first zone.</summary>
    public Vec3 Q(int point) => grid.QAt(Images(point)[0]);

    public int NumberOf(int point) => Zone.NumberOf(point);

    /// <summary>The place in <see cref="Irreducible"/> of the point that stands for this one.</summary>
    public int ClassOf(int point) => reduced.IrreducibleOf(point);

    /// <summary>
    /// The place in <see cref="CartesianRotations"/> of a rotation that takes the irreducible point to this one.
    /// </summary>
    public int RotationTo(int point) => reduced.RotationOf(point);

    /// <summary>The point and its 14 neighbours, each numbered by the bit mask of the steps that lead to it.</summary>
    public ReadOnlySpan<int> Neighbours(int point) => neighbours.AsSpan(point * Vertices, Vertices);

    /// <summary>The places of the rotations that keep a point.</summary>
    public List<int> LittleGroup(int point)
    {
        var kept = new List<int>();
        for (int r = 0; r < CartesianRotations.Length; r++)
        {
            if (IndexOf(reduced.Rotations[r].Apply(Address(point))) == point)
                kept.Add(r);
        }

        return kept;
    }

    /// <summary>The projector on the vectors that the rotations that keep a point leave unchanged.</summary>
    public Mat3 InvariantProjector(int point)
    {
        var group = LittleGroup(point);
        var sum = default(Mat3);
        foreach (int r in group)
            sum += CartesianRotations[r];
        return 1.0 / group.Count * sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] FindNeighbours(QGrid grid)
    {
        var corners = Tetrahedra.CellCorners(grid);
        double size = (double)Vertices * grid.Count;
        var table = new int[Limits.RequireDoubles(size, "the neighbours on this mesh", "use a coarser mesh.")];
        for (int point = 0; point < grid.Count; point++)
        {
            // Three steps are the edges of the cell, and the fourth goes back along its diagonal.
            var address = grid.AddressOf(point);
            for (int steps = 0; steps < Vertices; steps++)
            {
                var offset = corners[steps & 7] - (steps >> 3) * corners[7];
                table[point * Vertices + steps] = grid.IndexOf(address + offset);
            }
        }

        return table;
    }
}
