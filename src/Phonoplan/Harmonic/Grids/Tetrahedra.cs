using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Cuts each small cell of a grid into six tetrahedra around its shortest diagonal.</summary>
/// <remarks>
/// P. E. Blöchl, O. Jepsen and O. K. Andersen, Phys. Rev. B 49, 16223 (1994). Each is a sixth of one point's volume.
/// </remarks>
internal static class Tetrahedra
{
    // Of diagonals this nearly equal the first is taken. Another cut moves the results of a coarse mesh by percents,
    // so the choice must not hang on the fourth decimal of a lattice.
    private const double SameDiagonal = 1e-3;

    /// <summary>
    /// The four corners of each of the six, as bits that pick edges of <see cref="CellCorners"/>: each is a path from
    /// corner 0 to corner 7.
    /// </summary>
    public static ReadOnlySpan<byte> Paths => [0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7];

    /// <summary>
    /// The address offsets of a cell's eight corners. The shortest diagonal joins the first and the last.
    /// </summary>
    public static Int3[] CellCorners(QGrid grid)
    {
        var edges = grid.CellEdges;
        double shortest = double.MaxValue;
        foreach (var (x, y, z) in (ReadOnlySpan<Int3>)[new(1, 1, 1), new(-1, 1, 1), new(1, -1, 1), new(1, 1, -1)])
        {
            var turned = grid.CellEdges * IntMat3.Diagonal(x, y, z);
            double length = (grid.Steps * (turned * new Int3(1, 1, 1)) * grid.Lattice.Reciprocal).Length;
            if (length < shortest * (1 - SameDiagonal))
            {
                edges = turned;
                shortest = length;
            }
        }

        var corners = new Int3[8];
        for (int bits = 0; bits < 8; bits++)
            corners[bits] = edges * new Int3(bits & 1, (bits >> 1) & 1, bits >> 2);
        return corners;
    }

    /// <summary>
    /// The 24 tetrahedra that meet at a point, as address offsets indexed [tetrahedron, corner]. Corner 0 is the point.
    /// </summary>
    public static Int3[] AroundPoint(QGrid grid)
    {
        var corners = CellCorners(grid);
        var offsets = new Int3[24 * 4];
        for (int t = 0; t < 24; t++)
        for (int c = 0; c < 4; c++)
            offsets[4 * t + c] = corners[Paths[(t & ~3) + (t + c) % 4]] - corners[Paths[t]];
        return offsets;
    }
}
