using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Calculators;

/// <summary>How the rows of an output file correspond to the atoms of the structure that was asked for.</summary>
/// <param name="AtomOfRow">The atom that each row describes.</param>
/// <param name="Rotation">Takes a Cartesian row vector of the file to the structure's axes: v = v_file R. It may be improper.</param>
internal sealed record AtomMatch(int[] AtomOfRow, Mat3 Rotation)
{
    /// <summary>The match, or null and the reason why the file describes another structure.</summary>
    public static (AtomMatch? Match, string Mismatch) Find(ReportedGeometry reported, int rows, Crystal expected)
    {
        if (rows != expected.Count && !(reported.OmitsEquivalentAtoms && rows < expected.Count))
            return (null, $"it has {rows} atoms instead of {expected.Count}");
        if (!reported.Positions.IsEmpty && reported.Positions.Length != rows)
            return (null, $"it lists {reported.Positions.Length} positions for {rows} atoms");
        if (reported.Lattice is not { } lattice)
            return ByPosition(reported, rows, expected, Mat3.Identity);

        // A program may choose another basis of the lattice, and may turn a onto x and b into the xy plane.
        var turn = Frame(lattice).Transpose() * Frame(expected.Lattice);
        string? first = null;
        foreach (var rotation in reported.Positions.IsEmpty ? [turn] : new[] { Mat3.Identity, turn })
        {
            if (!IsSameLattice(lattice.Vectors * rotation, expected.Lattice, 4 * reported.Resolution))
                continue;
            var (match, mismatch) = ByPosition(reported, rows, expected, rotation);
            if (match is not null)
                return (match, "");
            first ??= mismatch;
        }

        return (
            null,
            first
                ?? $"its lattice is another: the vectors have the lengths {lattice.Lengths} Å and angles {lattice.Angles}, "
                    + $"instead of {expected.Lattice.Lengths} Å and {expected.Lattice.Angles}"
        );
    }

    /// <summary>The forces in the structure's order and axes. Those that the file omits follow by symmetry; null if some do not.</summary>
    public Vec3[]? Arrange(ImmutableArray<Vec3> forces, Crystal expected, double tolerance)
    {
        var arranged = new Vec3?[expected.Count];
        var symmetry =
            forces.Length < expected.Count ? CrystalSymmetry.Find(expected, tolerance, ignoreMasses: true) : null;
        for (int row = 0; row < forces.Length; row++)
            arranged[AtomOfRow[row]] = forces[row] * Rotation;
        for (int operation = 0; operation < symmetry?.Operations.Length; operation++)
            foreach (int atom in AtomOfRow)
                arranged[symmetry.Image(operation, atom)] ??=
                    symmetry.CartesianRotation(operation) * arranged[atom]!.Value;
        return Array.TrueForAll(arranged, force => force.HasValue)
            ? Array.ConvertAll(arranged, force => force!.Value)
            : null;
    }

    /// <summary>A Cartesian tensor of the file in the structure's axes.</summary>
    public Mat3 Turn(Mat3 tensor) => Rotation.Transpose() * tensor * Rotation;

    /// <summary>The orthonormal rows that Gram-Schmidt makes of a, b and c.</summary>
    public static Mat3 Frame(Lattice lattice)
    {
        var (a, b, c) = lattice.Vectors;
        Vec3 x = a / a.Length,
            z = a.Cross(b) / a.Cross(b).Length;
        return new(x, z.Cross(x), Math.Sign(z.Dot(c)) * z);
    }

    private static bool IsSameLattice(Mat3 vectors, Lattice lattice, double tolerance)
    {
        Mat3 basis = (vectors * lattice.Vectors.Inverse()).Round();
        return Math.Abs(basis.Determinant) == 1 && (basis * lattice.Vectors - vectors).MaxAbs < tolerance;
    }

    private static (AtomMatch?, string) ByPosition(ReportedGeometry reported, int rows, Crystal expected, Mat3 rotation)
    {
        int[] atomOfRow = [.. Enumerable.Range(0, rows)];
        if (!reported.Positions.IsEmpty)
        {
            var sites = new PositionIndex(expected, reported.Resolution);
            var shift = reported.OriginMayMove
                ? expected.CartesianPosition(0) - reported.Positions[0] * rotation
                : default;
            var isTaken = new bool[expected.Count];
            for (int row = 0; row < rows; row++)
            {
                var position = reported.Positions[row] * rotation + shift;
                int atom = atomOfRow[row] = sites.Find(expected.Lattice.ToReduced(position));
                if (atom < 0)
                    return (
                        null,
                        FormattableString.Invariant(
                            $"its atom {row + 1} is {Distance(position, expected):G3} Å from the nearest expected position"
                        )
                    );
                if (isTaken[atom])
                    return (null, $"its atom {row + 1} repeats the position of an earlier one");
                isTaken[atom] = true;
            }
        }

        for (int row = 0; row < Math.Min(rows, reported.Labels.Length); row++)
        {
            var (label, atom) = (reported.Labels[row], expected.Atoms[atomOfRow[row]]);
            if (
                !label.Equals(atom.Label, StringComparison.OrdinalIgnoreCase)
                && Species.ElementOf(label) is { } element
                && element != atom.Element
            )
                return (null, $"its atom {row + 1} is {label} instead of {atom.Label}");
        }

        return (new(atomOfRow, rotation), "");
    }

    private static double Distance(Vec3 position, Crystal crystal) =>
        crystal.Atoms.Min(atom =>
            crystal.Lattice.ToCartesian((crystal.Lattice.ToReduced(position) - atom.Position).Centre()).Length
        );
}
