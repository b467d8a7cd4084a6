namespace Phonoplan.Numerics;

/// <summary>
/// Three real components. The name of the member that holds it says whether they are Cartesian or reduced.
/// </summary>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct Vec3(double X, double Y, double Z)
{
    /// <summary>The component 0, 1 or 2.</summary>
    public double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            2 => Z,
            _ => throw new ArgumentOutOfRangeException(nameof(axis)),
        };

    /// <summary>The unit vector along axis 0, 1 or 2.</summary>
    public static Vec3 Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    /// <summary>The sum.</summary>
    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite.</summary>
    public static Vec3 operator -(Vec3 a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>A multiple.</summary>
    public static Vec3 operator *(double s, Vec3 a) => new(s * a.X, s * a.Y, s * a.Z);

    /// <summary>The scalar product.</summary>
    public double Dot(Vec3 other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    public Vec3 Cross(Vec3 other) =>
        new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>A multiple.</summary>
    public static Vec3 operator *(Vec3 a, double s) => s * a;

    /// <summary>A fraction.</summary>
    public static Vec3 operator /(Vec3 a, double s) => new(a.X / s, a.Y / s, a.Z / s);

    /// <summary>The first three values of a span.</summary>
    public static Vec3 From(ReadOnlySpan<double> values) => new(values[0], values[1], values[2]);

    /// <summary>The Euclidean length.</summary>
    public double Length => Math.Sqrt(Dot(this));

    /// <summary>The largest magnitude of a component.</summary>
    public double MaxAbs => Math.Max(Math.Abs(X), Math.Max(Math.Abs(Y), Math.Abs(Z)));

    /// <summary>Whether no component is infinite or NaN.</summary>
    public bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    /// <summary>The nearest integer vector.</summary>
    public Int3 Round() => new((int)Math.Round(X), (int)Math.Round(Y), (int)Math.Round(Z));

    /// <summary>The same reduced position with components in [0, 1).</summary>
    public Vec3 Wrap() => new(Wrap(X), Wrap(Y), Wrap(Z));

    /// <summary>The same reduced position with components in [−½, ½].</summary>
    public Vec3 Centre() => new(X - Math.Round(X), Y - Math.Round(Y), Z - Math.Round(Z));

    /// <summary>The components as a new array.</summary>
    public double[] ToArray() => [X, Y, Z];

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"({X:G8}, {Y:G8}, {Z:G8})");

    // A tiny negative x would round up to exactly 1.
    private static double Wrap(double x)
    {
        double wrapped = x - Math.Floor(x);
        return wrapped < 1 ? wrapped : 0;
    }
}
