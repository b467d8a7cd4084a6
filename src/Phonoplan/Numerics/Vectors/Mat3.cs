namespace Phonoplan.Numerics;

/// <summary>A real 3×3 matrix.</summary>
/// <param name="Row0">The first row.</param>
/// <param name="Row1">The second row.</param>
/// <param name="Row2">The third row.</param>
public readonly record struct Mat3(Vec3 Row0, Vec3 Row1, Vec3 Row2)
{
    /// <summary>The unit matrix.</summary>
    public static Mat3 Identity => Diagonal(1, 1, 1);

    /// <summary>The row 0, 1 or 2.</summary>
    public Vec3 this[int row] =>
        row switch
        {
            0 => Row0,
            1 => Row1,
            2 => Row2,
            _ => throw new ArgumentOutOfRangeException(nameof(row)),
        };

    /// <summary>One element.</summary>
    public double this[int row, int column] => this[row][column];

    /// <summary>The determinant.</summary>
    public double Determinant => Row0.Dot(Row1.Cross(Row2));

    /// <summary>The sum of the diagonal.</summary>
    public double Trace => Row0.X + Row1.Y + Row2.Z;

    /// <summary>A diagonal matrix.</summary>
    public static Mat3 Diagonal(double x, double y, double z) => new(new(x, 0, 0), new(0, y, 0), new(0, 0, z));

    /// <summary>The first nine values of a span, row by row.</summary>
    public static Mat3 From(ReadOnlySpan<double> m) =>
        new(new(m[0], m[1], m[2]), new(m[3], m[4], m[5]), new(m[6], m[7], m[8]));

    /// <summary>The sum.</summary>
    public static Mat3 operator +(Mat3 a, Mat3 b) => new(a.Row0 + b.Row0, a.Row1 + b.Row1, a.Row2 + b.Row2);

    /// <summary>The difference.</summary>
    public static Mat3 operator -(Mat3 a, Mat3 b) => new(a.Row0 - b.Row0, a.Row1 - b.Row1, a.Row2 - b.Row2);

    /// <summary>The opposite.</summary>
    public static Mat3 operator -(Mat3 a) => new(-a.Row0, -a.Row1, -a.Row2);

    /// <summary>A multiple.</summary>
    public static Mat3 operator *(double s, Mat3 a) => new(s * a.Row0, s * a.Row1, s * a.Row2);

    /// <summary>The matrix times a column vector.</summary>
    public static Vec3 operator *(Mat3 a, Vec3 v) => new(a.Row0.Dot(v), a.Row1.Dot(v), a.Row2.Dot(v));

    /// <summary>A row vector times the matrix.</summary>
    public static Vec3 operator *(Vec3 v, Mat3 a) => v.X * a.Row0 + v.Y * a.Row1 + v.Z * a.Row2;

    /// <summary>The matrix product.</summary>
    public static Mat3 operator *(Mat3 a, Mat3 b) => new(a.Row0 * b, a.Row1 * b, a.Row2 * b);

    /// <summary>The column 0, 1 or 2.</summary>
    public Vec3 Column(int column) => new(Row0[column], Row1[column], Row2[column]);

    /// <summary>The transpose.</summary>
    public Mat3 Transpose() =>
        new(new(Row0.X, Row1.X, Row2.X), new(Row0.Y, Row1.Y, Row2.Y), new(Row0.Z, Row1.Z, Row2.Z));

    /// <summary>The inverse times the determinant.</summary>
    public Mat3 Adjugate() => new Mat3(Row1.Cross(Row2), Row2.Cross(Row0), Row0.Cross(Row1)).Transpose();

    /// <summary>The elements as a new array, row by row.</summary>
    public double[] ToArray() => [Row0.X, Row0.Y, Row0.Z, Row1.X, Row1.Y, Row1.Z, Row2.X, Row2.Y, Row2.Z];

    /// <inheritdoc/>
    public override string ToString() => $"[{Row0}, {Row1}, {Row2}]";

    /// <summary>The largest magnitude of an element.</summary>
    public double MaxAbs => Math.Max(Row0.MaxAbs, Math.Max(Row1.MaxAbs, Row2.MaxAbs));

    /// <summary>The matrix a bᵀ.</summary>
    public static Mat3 Outer(Vec3 a, Vec3 b) => new(a.X * b, a.Y * b, a.Z * b);

    /// <summary>The inverse; not finite when the matrix is singular.</summary>
    public Mat3 Inverse() => 1 / Determinant * Adjugate();

    /// <summary>The nearest integer matrix.</summary>
    public IntMat3 Round() => new(Row0.Round(), Row1.Round(), Row2.Round());

    /// <summary>Writes the elements to the first nine places of a span, row by row.</summary>
    public void CopyTo(Span<double> m)
    {
        (m[0], m[1], m[2]) = Row0;
        (m[3], m[4], m[5]) = Row1;
        (m[6], m[7], m[8]) = Row2;
    }
}
