using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>The rotations that take a lattice to itself.</summary>
internal static class LatticeSymmetry
{
    // A strain this small is the arithmetic's own, and an exact lattice is handed back untouched.
    private const double LastBits = 1e-15;

    // Newton's steps to the square root of a matrix near 1. Each doubles the number of right digits.
    private const int RootSteps = 6;

    /// <summary>The rotations of a lattice in a basis of shortest vectors, the identity first.</summary>
    /// <remarks>In such a basis their elements are 0 or ±1. A rotation passes if it changes no length by more than the
    /// tolerance (Å), and no angle by more than moves the tips of its vectors that far.</remarks>
    public static List<IntMat3> Rotations(Lattice reduced, double tolerance)
    {
        List<Int3> ImagesOf(int axis)
        {
            var images = new List<Int3>();
            for (int n = 0; n < 27; n++)
            {
                var vector = new Int3(n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1);
                double stretch = reduced.ToCartesian(vector).Length - reduced.Vectors[axis].Length;
                if (vector != default && Math.Abs(stretch) < tolerance)
                    images.Add(vector);
            }

            return images;
        }

        bool KeepsAngle(int i, int j, Int3 u, Int3 v)
        {
            Vec3 a = reduced.Vectors[i];
            Vec3 b = reduced.Vectors[j];
            Vec3 p = reduced.ToCartesian(u);
            Vec3 q = reduced.ToCartesian(v);
            double change = Math.Atan2(a.Cross(b).Length, a.Dot(b)) - Math.Atan2(p.Cross(q).Length, p.Dot(q));
            return change * change * a.Length * b.Length < tolerance * tolerance;
        }

        List<Int3> first = ImagesOf(0);
        List<Int3> second = ImagesOf(1);
        List<Int3> third = ImagesOf(2);
        var rotations = new List<IntMat3> { IntMat3.Identity };
        foreach (var a in first)
        {
            foreach (var b in second)
            {
                if (!KeepsAngle(0, 1, a, b))
                    continue;
                foreach (var c in third)
                {
                    var rotation = new IntMat3(a, b, c).Transpose();
                    bool isOtherBasis = Math.Abs(rotation.Determinant) == 1 && rotation != IntMat3.Identity;
                    if (isOtherBasis && KeepsAngle(0, 2, a, c) && KeepsAngle(1, 2, b, c))
                        rotations.Add(rotation);
                }
            }
        }

        return rotations;
    }

    /// <summary>
    /// The lattice, in the same basis and as nearly the same orientation as possible, whose metric has the rotations
    /// exactly.
    /// </summary>
    public static Lattice Symmetrise(Lattice lattice, IReadOnlyList<IntMat3> rotations)
    {
        // With M = ⟨RᵀR⟩ over the nearly orthogonal Cartesian rotations, the strain √M makes all of them orthogonal.
        Mat3 mean = default;
        Mat3 root = Mat3.Identity;
        foreach (var rotation in rotations)
        {
            var cartesian = lattice.ToCartesian(rotation);
            mean += 1.0 / rotations.Count * (cartesian.Transpose() * cartesian);
        }

        if ((mean - root).MaxAbs < LastBits)
            return lattice;
        for (int step = 0; step < RootSteps; step++)
            root = 0.5 * (root + root.Inverse() * mean);
        return new(lattice.Vectors * root);
    }
}
