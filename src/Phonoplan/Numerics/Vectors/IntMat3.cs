namespace Phonoplan.Numerics;

/// <summary>An integer 3×3 matrix: a rotation in a lattice basis, or a supercell matrix.</summary>
/// <param name="Row0">The first row.</param>
/// <param name="Row1">The second row.</param>
/// <param name="Row2">The third row.</param>
public readonly record struct IntMat3(Int3 Row0, Int3 Row1, Int3 Row2)
{
    /// <summary>The unit matrix.</summary>
    public static IntMat3 Identity => Diagonal(1, 1, 1);

    /// <summary>The row 0, 1 or 2.</summary>
    public Int3 this[int row] =>
        row switch
        {
            0 => Row0,
            1 => Row1,
            2 => Row2,
            _ => throw new ArgumentOutOfRangeException(nameof(row)),
        };

    /// <summary>One element.</summary>
    public int this[int row, int column] => this[row][column];

    /// <summary>The determinant.</summary>
    public int Determinant => Row0.Dot(Row1.Cross(Row2));

    /// <summary>The sum of the diagonal.</summary>
    public int Trace => Row0.X + Row1.Y + Row2.Z;

    /// <summary>A diagonal matrix.</summary>
    public static IntMat3 Diagonal(int x, int y, int z) => new(new(x, 0, 0), new(0, y, 0), new(0, 0, z));

    /// <summary>The first nine values of a span, row by row.</summary>
    public static IntMat3 From(ReadOnlySpan<int> m) =>
        new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5]), new(m[6], m[7], m[8]));

    /// <summary>The sum.</summary>
    public static IntMat3 operator +(IntMat3 a, IntMat3 b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2);

    /// <summary>The difference.</summary>
    public static IntMat3 operator -(IntMat3 a, IntMat3 b) => new(a.Row0 - b.Row0, a.Row1 - b.Row1, a.Row2 - b.Row2);

    /// <summary>The opposite.</summary>
    public static IntMat3 operator -(IntMat3 a) => new(-a.Row0, -a.Row1, -a.Row2);

    /// <summary>A multiple.</summary>
    public static IntMat3 operator *(int s, IntMat3 a) => new(s * a.Row0, s * a.Row1, s * a.Row2);

    /// <summary>The matrix times a column vector.</summary>
    public static Int3 operator *(IntMat3 a, Int3 v) => new(a.Row0.Dot(v), a.Row1.Dot(v), a.Row2.Dot(v));

    /// <summary>A row vector times the matrix.</summary>
    public static Int3 operator *(Int3 v, IntMat3 a) => v.X * a.Row0 + v.Y * a.Row1 + v.Z * a.Row2;

    /// <summary>The matrix product.</summary>
    public static IntMat3 operator *(IntMat3 a, IntMat3 b) => new(a.Row0 * b, a.Row1 * b, a.Row2 * b);

    /// <summary>The column 0, 1 or 2.</summary>
    public Int3 Column(int column) => new(Row0[column], Row1[column], Row2[column]);

    /// <summary>The transpose.</summary>
    public IntMat3 Transpose() =>
        new(new(Row0.X, Row1.X, Row2.X), new(Row0.Y, Row1.Y, Row2.Y), new(Row0.Z, Row1.Z, Row2.Z));

    /// <summary>The inverse times the determinant.</summary>
    public IntMat3 Adjugate() => new IntMat3(Row1.Cross(Row2), Row2.Cross(Row0), Row0.Cross(Row1)).Transpose();

    /// <summary>The elements as a new array, row by row.</summary>
    public int[] ToArray() => [Row0.X, Row0.Y, Row0.Z, Row1.X, Row1.Y, Row1.Z, Row2.X, Row2.Y, Row2.Z];

    /// <inheritdoc/>
    public override string ToString() => $"[{Row0}, {Row1}, {Row2}]";

    /// <summary>The same matrix with real elements.</summary>
    public static implicit operator Mat3(IntMat3 a) => new(a.Row0, a.Row1, a.Row2);

    /// <summary>The matrix times a real column vector.</summary>
    public static Vec3 operator *(IntMat3 a, Vec3 v) => (Mat3)a * v;

    /// <summary>The inverse of a matrix whose determinant is ±1.</summary>
    public IntMat3 UnimodularInverse()
    {
        int determinant = Determinant;
        if (determinant is not (1 or -1))
            throw new InvalidOperationException($"The determinant of {this} is not ±1.");
        return determinant * Adjugate();
    }
}
