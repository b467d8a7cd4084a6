using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Calculators;

/// <summary>How the rows of an output file correspond to the atoms of the structure that was asked for.</summary>
/// <param name="AtomOfRow">The atom that each row describes.</param>
/// <param name="Rotation">
/// Takes a Cartesian row vector of the file to the structure's axes: v = v_file R. It may be improper.
/// </param>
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
        Mat3[] rotations = reported.Positions.IsEmpty ? [turn] : [Mat3.Identity, turn];
        double latticeTolerance = 4 * reported.Resolution; // A vector in another basis sums several rounded ones.
        string? firstMismatch = null;
        foreach (var rotation in rotations)
        {
            if (!IsSameLattice(lattice.Vectors * rotation, expected.Lattice, latticeTolerance))
                continue;
            var (match, mismatch) = ByPosition(reported, rows, expected, rotation);
            if (match is not null)
                return (match, "");
            firstMismatch ??= mismatch;
        }

        return (null, firstMismatch ?? OtherLattice(lattice, expected.Lattice));
    }

    /// <summary>
    /// The forces in the structure's order and axes. Those that the file omits follow by symmetry; null if some do not.
    /// </summary>
    public Vec3[]? Arrange(ImmutableArray<Vec3> forces, Crystal expected, double tolerance)
    {
        var arranged = new Vec3?[expected.Count];
        var symmetry =
            forces.Length < expected.Count ? CrystalSymmetry.Find(expected, tolerance, ignoreMasses: true) : null;
        for (int row = 0; row < forces.Length; row++)
            arranged[AtomOfRow[row]] = forces[row] * Rotation;
        for (int operation = 0; operation < symmetry?.Operations.Length; operation++)
        {
            var rotation = symmetry.CartesianRotation(operation);
            foreach (int atom in AtomOfRow)
                arranged[symmetry.Image(operation, atom)] ??= rotation * arranged[atom]!.Value;
        }

        bool isComplete = Array.TrueForAll(arranged, force => force.HasValue);
        return isComplete ? Array.ConvertAll(arranged, force => force!.Value) : null;
    }

    /// <summary>A Cartesian tensor of the file in the structure's axes.</summary>
    public Mat3 Turn(Mat3 tensor) => Rotation.Transpose() * tensor * Rotation;

    /// <summary>The orthonormal rows that Gram-Schmidt makes of a, b and c.</summary>
    public static Mat3 Frame(Lattice lattice)
    {
        var (a, b, c) = lattice.Vectors;
        var x = a / a.Length;
        var z = a.Cross(b) / a.Cross(b).Length;
        return new(x, z.Cross(x), Math.Sign(z.Dot(c)) * z);
    }

    private static string OtherLattice(Lattice found, Lattice expected) =>
        $"its lattice is another: the vectors have the lengths {found.Lengths} Å and angles {found.Angles}, "
        + $"instead of {expected.Lengths} Å and {expected.Angles}";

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
                int atom = sites.Find(expected.Lattice.ToReduced(position));
                if (atom < 0)
                    return (null, FarFromAll(row, position, expected));
                if (isTaken[atom])
                    return (null, $"its atom {row + 1} repeats the position of an earlier one");
                isTaken[atom] = true;
                atomOfRow[row] = atom;
            }
        }

        for (int row = 0; row < Math.Min(rows, reported.Labels.Length); row++)
        {
            string label = reported.Labels[row];
            var atom = expected.Atoms[atomOfRow[row]];
            if (NamesAnotherElement(label, atom))
                return (null, $"its atom {row + 1} is {label} instead of {atom.Label}");
        }

        return (new(atomOfRow, rotation), "");
    }

    private static bool NamesAnotherElement(string label, Atom atom) =>
        !label.Equals(atom.Label, StringComparison.OrdinalIgnoreCase)
        && Species.ElementOf(label) is { } element
        && element != atom.Element;

    private static string FarFromAll(int row, Vec3 position, Crystal crystal)
    {
        var reduced = crystal.Lattice.ToReduced(position);
        double gap = crystal.Atoms.Min(atom => crystal.Lattice.ToCartesian((reduced - atom.Position).Centre()).Length);
        return FormattableString.Invariant($"its atom {row + 1} is {gap:G3} Å from the nearest expected position");
    }
}
