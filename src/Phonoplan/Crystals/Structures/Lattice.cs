using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>Three basis vectors, of either handedness.</summary>
public sealed class Lattice
{
    // The volume, over that of a box with the same edges, below which the inverse loses more than half of its digits.
    private const double Flat = 1e-9;

    // A step that gains no more than arithmetic can lose is not taken, or two equally short vectors would alternate for
    // ever.
    private const double EquallyShort = 1e-9;

    private readonly Mat3 inverse;

    /// <summary>Makes a lattice from the rows a, b and c, in Å.</summary>
    /// <exception cref="RefusalException">The vectors span no volume.</exception>
    public Lattice(Mat3 vectors)
    {
        double box = vectors.Row0.Length * vectors.Row1.Length * vectors.Row2.Length;
        if (!(Math.Abs(vectors.Determinant) > Flat * box) || !double.IsFinite(box))
            throw new RefusalException(
                "the lattice vectors span no volume.",
                "give three finite vectors that do not lie in one plane."
            );
        Vectors = vectors;
        inverse = vectors.Inverse();
    }

    /// <summary>The rows a, b and c, in Å.</summary>
    public Mat3 Vectors { get; }

    /// <summary>The rows a*, b* and c*, in 1/Å, without the factor 2π.</summary>
    public Mat3 Reciprocal => inverse.Transpose();

    /// <summary>The volume in Å³, always positive.</summary>
    public double Volume => Math.Abs(Vectors.Determinant);

    /// <summary>The lengths of a, b and c, in Å.</summary>
    public Vec3 Lengths => new(Vectors.Row0.Length, Vectors.Row1.Length, Vectors.Row2.Length);

    /// <summary>The angles α, β and γ, in degrees.</summary>
    public Vec3 Angles =>
        new(Angle(Vectors.Row1, Vectors.Row2), Angle(Vectors.Row2, Vectors.Row0), Angle(Vectors.Row0, Vectors.Row1));

    /// <summary>The lattice with these lengths (Å) and angles (degrees): a along x, and b in the xy plane.</summary>
    public static Lattice FromParameters(Vec3 lengths, Vec3 angles)
    {
        double cosA = double.CosPi(angles.X / 180);
        double cosB = double.CosPi(angles.Y / 180);
        double cosG = double.CosPi(angles.Z / 180);
        double sinG = double.SinPi(angles.Z / 180);
        double cy = (cosA - cosB * cosG) / sinG;
        return new(
            new(
                new(lengths.X, 0, 0),
                lengths.Y * new Vec3(cosG, sinG, 0),
                lengths.Z * new Vec3(cosB, cy, Math.Sqrt(1 - cosB * cosB - cy * cy))
            )
        );
    }

    /// <summary>Reduced coordinates to Å.</summary>
    public Vec3 ToCartesian(Vec3 reduced) => reduced * Vectors;

    /// <summary>Å to reduced coordinates.</summary>
    public Vec3 ToReduced(Vec3 cartesian) => cartesian * inverse;

    /// <summary>The Cartesian form of a rotation that acts on reduced coordinates.</summary>
    public Mat3 ToCartesian(IntMat3 rotation) => Vectors.Transpose() * rotation * Reciprocal;

    /// <summary>
    /// The lattice whose vectors are the columns of a matrix, read in this basis: (a′ b′ c′) = (a b c) M.
    /// </summary>
    public Lattice Transform(Mat3 columns) => new(columns.Transpose() * Vectors);

    /// <summary>
    /// The unimodular matrix that <see cref="Transform"/> takes to a basis of shortest vectors (Minkowski's).
    /// </summary>
    internal IntMat3 ReductionMatrix()
    {
        Span<Int3> basis = [Int3.Unit(0), Int3.Unit(1), Int3.Unit(2)];
        for (bool shortened = true; shortened; )
        {
            shortened = false;
            for (int i = 0; i < 3; i++)
            {
                Int3 j = basis[(i + 1) % 3];
                Int3 k = basis[(i + 2) % 3];
                foreach (var step in (ReadOnlySpan<Int3>)[j, k, j + k, j - k])
                {
                    Vec3 along = ToCartesian(step);
                    double multiple = ToCartesian(basis[i]).Dot(along) / along.Dot(along);
                    if (Math.Abs(multiple) < 0.5 + EquallyShort)
                        continue;
                    basis[i] -= (int)Math.Round(multiple) * step;
                    shortened = true;
                }
            }
        }

        return new IntMat3(basis[0], basis[1], basis[2]).Transpose();
    }

    /// <summary>The same lattice in a basis of shortest vectors.</summary>
    internal Lattice Reduce() => Transform(ReductionMatrix());

    private static double Angle(Vec3 u, Vec3 v) => double.RadiansToDegrees(Math.Atan2(u.Cross(v).Length, u.Dot(v)));
}
