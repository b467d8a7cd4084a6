using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Repeats a cell, in phonopy's atom order.</summary>
public static class Supercells
{
    // The points of a supercell's bounding box are visited one by one, and more would take many seconds.
    private const double MostBoxPoints = 1e8;

    /// <summary>
    /// The supercell (a′ b′ c′) = (a b c) M. All copies of the first atom come first, then those of the second.
    /// </summary>
    /// <exception cref="RefusalException">The matrix is singular, or the supercell has too many atoms.</exception>
    public static Crystal Build(Crystal cell, IntMat3 matrix)
    {
        double cells = Math.Abs(((Mat3)matrix).Determinant);
        if (cells < 0.5)
            throw new RefusalException(
                $"the supercell matrix {matrix} is singular.",
                "give three non-zero numbers, or nine with a non-zero determinant."
            )
            {
                Remedies = [Remedy.Supercell],
            };
        if (cells * cell.Count > Limits.Atoms)
            throw new RefusalException(
                FormattableString.Invariant(
                    $"the supercell would have {cells * cell.Count:F0} atoms, past the limit of {Limits.Atoms}."
                ),
                "use a smaller supercell."
            )
            {
                Remedies = [Remedy.Supercell],
            };

        var points = LatticePoints(matrix);
        var toSupercell = ((Mat3)matrix).Inverse();
        var atoms = new List<Atom>(cell.Count * points.Length);
        foreach (var atom in cell.Atoms)
        {
            foreach (var point in points)
                atoms.Add(atom with { Position = (toSupercell * (atom.Position + point)).Wrap() });
        }
        return new(cell.Lattice.Transform(matrix), atoms);
    }

    /// <summary>
    /// One lattice point per cell: the first of each class in the supercell's bounding box, x running fastest.
    /// </summary>
    internal static Int3[] LatticePoints(IntMat3 matrix)
    {
        static double Extent(Vec3 row) => Math.Abs(row.X) + Math.Abs(row.Y) + Math.Abs(row.Z);
        var box = new Vec3(Extent(matrix.Row0), Extent(matrix.Row1), Extent(matrix.Row2));
        if (box.MaxAbs > Limits.Atoms || box.X * box.Y * box.Z > MostBoxPoints)
            throw new RefusalException(
                $"the supercell matrix {matrix} is skewed past the limit.",
                "use an equivalent matrix with smaller elements."
            );
        var classes = new LatticeQuotient(matrix);
        var points = new Int3[classes.Count];
        var seen = new bool[classes.Count];
        int found = 0;
        for (int z = 0; z < box.Z && found < points.Length; z++)
        {
            for (int y = 0; y < box.Y; y++)
            {
                for (int x = 0; x < box.X; x++)
                {
                    var point = new Int3(x, y, z);
                    int index = classes.IndexOf(point);
                    if (seen[index])
                        continue;
                    seen[index] = true;
                    points[found++] = point;
                }
            }
        }

        // The box of a strongly sheared matrix can miss classes.
        for (int index = 0; index < points.Length; index++)
        {
            if (!seen[index])
                points[found++] = classes.PointAt(index);
        }
        return points;
    }
}
