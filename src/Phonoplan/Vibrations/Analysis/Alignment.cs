using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>The rigid motion r → R (r − c) + c₀ that lays a frame on a reference.</summary>
/// <param name="Rotation">R, a proper rotation.</param>
/// <param name="Centre">The frame's centre of mass c, in Å.</param>
/// <param name="Target">Where that centre goes, in Å. Set it to zero for positions about the centre of mass.</param>
public sealed record Alignment(Mat3 Rotation, Vec3 Centre, Vec3 Target)
{
    // Any turn about the axis of a linear molecule fits as well as another. This relative bias, far above rounding and
    // far below any real preference, picks the smallest rotation. The least bias serves a single atom.
    private const double Bias = 1e-9;
    private const double LeastBias = 1e-30;

    /// <summary>Matches the centres of mass and, if <paramref name="rotates"/>, minimises Σ m |r − r₀|².</summary>
    /// <remarks>
    /// The quaternion of R is the leading eigenvector of a 4×4 matrix: Horn, J. Opt. Soc. Am. A 4, 629 (1987).
    /// </remarks>
    public static Alignment Onto(Geometry reference, ImmutableArray<Vec3> positions, bool rotates = true)
    {
        var centre = reference.CentreOfMass(positions);
        var target = reference.CentreOfMass(reference.Positions);
        if (!rotates)
            return new(Mat3.Identity, centre, target);

        // A linear molecule is put exactly on its axis, or its rounding would choose the turn about it.
        var straighten = RigidMotion.LineOf(reference) is { } axis ? Mat3.Outer(axis, axis) : Mat3.Identity;
        var correlation = default(Mat3);
        for (int i = 0; i < reference.Count; i++)
        {
            var arm = straighten * (reference.Positions[i] - target);
            correlation += reference.Atoms[i].Mass * Mat3.Outer(positions[i] - centre, arm);
        }

        return new(BestRotation(correlation), centre, target);
    }

    /// <summary>Positions after the motion.</summary>
    public ImmutableArray<Vec3> Move(ImmutableArray<Vec3> positions) =>
        ImmutableArray.CreateRange(positions, r => Rotation * (r - Centre) + Target);

    /// <summary>Forces or velocities after the motion.</summary>
    public ImmutableArray<Vec3> Turn(ImmutableArray<Vec3> vectors) =>
        ImmutableArray.CreateRange(vectors, vector => Rotation * vector);

    // From the correlation s = Σ m r ⊗ r₀, by the lower triangle of Horn's matrix.
    private static Mat3 BestRotation(Mat3 s)
    {
        double trace = s.Trace;
        double bias = Bias * s.MaxAbs + LeastBias;
        double[] row0 = [trace + bias, 0, 0, 0];
        double[] row1 = [s[1, 2] - s[2, 1], 2 * s[0, 0] - trace, 0, 0];
        double[] row2 = [s[2, 0] - s[0, 2], s[0, 1] + s[1, 0], 2 * s[1, 1] - trace, 0];
        double[] row3 = [s[0, 1] - s[1, 0], s[2, 0] + s[0, 2], s[1, 2] + s[2, 1], 2 * s[2, 2] - trace];
        var quaternion = Dense.Eigen(new([.. row0, .. row1, .. row2, .. row3], 4, 4)).Vectors.Row(3);

        double w = quaternion[0];
        var v = Vec3.From(quaternion[1..]);
        var cross = new Mat3(new(0, -v.Z, v.Y), new(v.Z, 0, -v.X), new(-v.Y, v.X, 0));
        return (w * w - v.Dot(v)) * Mat3.Identity + 2 * Mat3.Outer(v, v) + 2 * w * cross;
    }
}
