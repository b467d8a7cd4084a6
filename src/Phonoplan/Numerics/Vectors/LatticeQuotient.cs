namespace Phonoplan.Numerics;

/// <summary>
/// Numbers the integer vectors modulo the columns of a matrix: the cells of a supercell, or the points of a grid.
/// </summary>
internal sealed class LatticeQuotient
{
    // The same sublattice in lower-triangular form: b.X = c.X = c.Y = 0, with a positive diagonal.
    private readonly Int3 a;
    private readonly Int3 b;
    private readonly Int3 c;

    public LatticeQuotient(IntMat3 columns)
    {
        (a, b, c) = columns.Transpose();
        Eliminate(ref a, ref b, axis: 0);
        Eliminate(ref a, ref c, axis: 0);
        Eliminate(ref b, ref c, axis: 1);
        a = Math.Sign(a.X) * a;
        b = Math.Sign(b.Y) * b;
        c = Math.Sign(c.Z) * c;
        Count = a.X * b.Y * c.Z;
        if (Count == 0)
            throw new ArgumentException("The matrix is singular.", nameof(columns));
    }

    /// <summary>The number of classes, |det|.</summary>
    public int Count { get; }

    /// <summary>The class of a vector, from 0 to <see cref="Count"/> − 1. The origin is class 0.</summary>
    public int IndexOf(Int3 n)
    {
        n -= FloorDivide(n.X, a.X) * a;
        n -= FloorDivide(n.Y, b.Y) * b;
        return n.X + a.X * (n.Y + b.Y * (n.Z - FloorDivide(n.Z, c.Z) * c.Z));
    }

    /// <summary>One vector of a class.</summary>
    public Int3 PointAt(int index) => new(index % a.X, index / a.X % b.Y, index / (a.X * b.Y));

    /// <summary>The quotient by a positive divisor, rounded down even where it is negative.</summary>
    public static int FloorDivide(int value, int divisor) => (value >= 0 ? value : value - divisor + 1) / divisor;

    // Euclid's algorithm on one component, until that of the second vector is zero.
    private static void Eliminate(ref Int3 keep, ref Int3 clear, int axis)
    {
        while (clear[axis] != 0)
            (keep, clear) = (clear, keep - keep[axis] / clear[axis] * clear);
    }
}
