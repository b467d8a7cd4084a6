using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>
/// Whether a mesh or q-point that was meant for the given cell means something else in the primitive cell.
/// </summary>
/// <remarks>
/// With the primitive matrix P, a wave vector with the coordinates q in the given cell has Pᵀq in the primitive one.
/// </remarks>
internal static class ChangedAxes
{
    // In Å. Layered crystals have gaps of up to about 4 Å, and sheets are kept 10 Å or more apart.
    private const double LeastVacuum = 7;

    /// <summary>Whether the primitive matrix is the one that symmetry gives.</summary>
    public static bool AreAutomatic(CellSet cells) =>
        HasAxes(cells, SpaceGroup.GuessPrimitiveMatrix(cells.UnitCell, cells.Tolerance));

    /// <summary>Whether the primitive cell is the given one.</summary>
    public static bool AreKept(CellSet cells) => HasAxes(cells, Mat3.Identity);

    /// <summary>Whether the primitive matrix exchanges or mixes axes that a mesh divides differently.</summary>
    public static bool AlterMesh(CellSet cells, Int3 divisions)
    {
        var matrix = cells.PrimitiveMatrix;
        for (int i = 0; i < 3; i++)
        {
            for (int j = 0; j < 3; j++)
            {
                if (divisions[i] != divisions[j] && Math.Abs(matrix[i, j]) > GeometryTolerances.WholeNumber)
                    return !AreEquivalent(cells);
            }
        }
        return false;
    }

    /// <summary>Whether some q-point becomes one that is not equivalent to it. The usual cell of a centred lattice does
    /// not count, since tables of special points refer to it.</summary>
    /// <param name="cells">The cells.</param>
    /// <param name="points">Reduced q-points; null if they are not known and may be any.</param>
    public static bool AlterPoints(CellSet cells, IEnumerable<Vec3>? points)
    {
        var matrix = cells.PrimitiveMatrix;
        if ("PFIACR".Any(letter => HasAxes(cells, Centring.PrimitiveMatrix(letter)!.Value)))
            return false;
        bool Stays(Vec3 q) =>
            Math.Min((q * matrix - q).MaxAbs, (q * matrix + q).MaxAbs) < GeometryTolerances.WholeNumber;
        return points?.All(Stays) != true && !AreEquivalent(cells);
    }

    /// <summary>The axes, from 0, along which the atoms leave a layer of vacuum.</summary>
    public static List<int> VacuumAxes(Crystal crystal)
    {
        var axes = new List<int>();
        for (int axis = 0; axis < 3; axis++)
        {
            double[] heights = [.. crystal.Atoms.Select(atom => atom.Position.Wrap()[axis]).Order()];
            double gap = heights[0] + 1 - heights[^1];
            for (int i = 1; i < heights.Length; i++)
                gap = Math.Max(gap, heights[i] - heights[i - 1]);
            if (gap / crystal.Lattice.Reciprocal[axis].Length > LeastVacuum)
                axes.Add(axis);
        }

        return axes;
    }

    // Axes that a rotation of the crystal, or time reversal, takes to the given ones have the same phonons.
    private static bool AreEquivalent(CellSet cells)
    {
        var rotations = CrystalSymmetry.Find(cells.UnitCell, cells.Tolerance).Rotations;
        return rotations.Any(rotation => HasAxes(cells, rotation) || HasAxes(cells, -rotation));
    }

    private static bool HasAxes(CellSet cells, Mat3 axes) => GeometryTolerances.AreSame(cells.PrimitiveMatrix, axes);
}
