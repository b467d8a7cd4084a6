using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The reduced bases of the International Tables, as right-handed columns in a lattice's own basis.</summary>
internal static class ReducedBases
{
    // In Å². It covers arithmetic only: the order of nearly equal vectors is spglib's, on which phonopy's axes rest.
    private const double SameSquare = 1e-10;

    // Niggli's steps take off one vector at a time. A basis that needs larger multiples than this is shortened first.
    private const int MostSkew = 20;

    // With a finite epsilon, Niggli's steps can cycle among bases that are all reduced to within it.
    private const int MostSteps = 1000;

    /// <summary>The three shortest vectors of Delaunay's set, reached by Selling's steps from a given basis.</summary>
    public static IntMat3 Delaunay(Lattice lattice, IntMat3 start, double tolerance)
    {
        var (a, b, c) = start.Transpose();
        Int3[] four = Obtuse(lattice, [a, b, c, -a - b - c], tolerance);
        var seven = ByLength(
            lattice,
            [four[0], four[1], four[0] + four[1], four[2], four[3], four[1] + four[2], four[2] + four[0]]
        );
        var third = seven.Find(vector => Math.Abs(seven[0].Cross(seven[1]).Dot(vector)) == 1);
        return RightHanded(lattice, Rotations.Columns(seven[0], seven[1], third));
    }

    /// <summary>
    /// Selling's steps on a basis of a plane or of space, extended to sum to zero, until no two vectors make an acute
    /// angle.
    /// </summary>
    public static Int3[] Obtuse(Lattice lattice, Int3[] vectors, double tolerance)
    {
        for (int pair = 0; pair < vectors.Length * vectors.Length; pair++)
        {
            var (i, j) = Math.DivRem(pair, vectors.Length);
            if (j <= i || lattice.ToCartesian(vectors[i]).Dot(lattice.ToCartesian(vectors[j])) <= tolerance)
                continue;
            for (int k = 0; k < vectors.Length; k++)
            {
                if (k != i && k != j)
                    vectors[k] += 2 / (vectors.Length - 2) * vectors[i];
            }
            vectors[i] = -vectors[i];
            pair = 0; // Every angle may have changed, so the search starts again.
        }

        return vectors;
    }

    /// <summary>
    /// Niggli's unique basis, by the steps of Křivý and Gruber. Elements of the metric within epsilon count as equal.
    /// </summary>
    public static IntMat3 Niggli(Lattice lattice, IntMat3 start, double epsilon)
    {
        double Dot(Int3 u, Int3 v) => lattice.ToCartesian(u).Dot(lattice.ToCartesian(v));
        int Sign(double x) => Math.Abs(x) > epsilon ? Math.Sign(x) : 0;
        bool Exceeds(double x, double y, double tieBreak) =>
            Sign(x - y) > 0 || (Sign(x - y) == 0 && Sign(tieBreak) > 0);
        var shortening = lattice.Transform(start).ReductionMatrix();
        bool isSkewed = ((Mat3)shortening).MaxAbs > MostSkew;
        var basis = isSkewed ? start * shortening : start;
        var (a, b, c) = basis.Transpose();

        for (int step = 0; step < MostSteps; step++)
        {
            if (Exceeds(Dot(a, a), Dot(b, b), 2 * (Math.Abs(Dot(b, c)) - Math.Abs(Dot(a, c)))))
                (a, b, c) = (-b, -a, -c);
            if (Exceeds(Dot(b, b), Dot(c, c), 2 * (Math.Abs(Dot(a, c)) - Math.Abs(Dot(a, b)))))
            {
                (a, b, c) = (-a, -c, -b);
                continue;
            }

            var flips = UniformAngleSigns(new(Sign(2 * Dot(b, c)), Sign(2 * Dot(a, c)), Sign(2 * Dot(a, b))));
            (a, b, c) = (flips.X * a, flips.Y * b, flips.Z * c);
            double aa = Dot(a, a);
            double bb = Dot(b, b);
            double xi = 2 * Dot(b, c);
            double eta = 2 * Dot(a, c);
            double zeta = 2 * Dot(a, b);
            if (Exceeds(xi, bb, zeta - 2 * eta) || Exceeds(-xi, bb, -zeta))
                c -= Math.Sign(xi) * b;
            else if (Exceeds(eta, aa, zeta - 2 * xi) || Exceeds(-eta, aa, -zeta))
                c -= Math.Sign(eta) * a;
            else if (Exceeds(zeta, aa, eta - 2 * xi) || Exceeds(-zeta, aa, -eta))
                b -= Math.Sign(zeta) * a;
            else if (Exceeds(0, xi + eta + zeta + aa + bb, 2 * (aa + eta) + zeta))
                c += a + b;
            else
                break;
        }

        return RightHanded(lattice, Rotations.Columns(a, b, c));
    }

    /// <summary>
    /// The signs, with product +1, for three vectors that make their angles all acute or all non-acute, given the signs
    /// of the cosines.
    /// </summary>
    public static Int3 UniformAngleSigns(Int3 cosines)
    {
        if (cosines.X * cosines.Y * cosines.Z > 0)
            return cosines;
        var flips = new Int3(cosines.X > 0 ? -1 : 1, cosines.Y > 0 ? -1 : 1, cosines.Z > 0 ? -1 : 1);
        if (flips.X * flips.Y * flips.Z > 0)
            return flips;

        // A right angle stays one under either sign, so the last of them takes the flip that mends the product.
        int free = cosines switch
        {
            { Z: 0 } => 2,
            { Y: 0 } => 1,
            _ => 0,
        };
        return flips - 2 * Int3.Unit(free);
    }

    /// <summary>
    /// Lattice vectors from short to long. Those of equal length, to within rounding, keep their order.
    /// </summary>
    public static List<Int3> ByLength(Lattice lattice, IEnumerable<Int3> vectors)
    {
        double Square(Int3 v) => lattice.ToCartesian(v).Dot(lattice.ToCartesian(v));
        var sorted = new List<Int3>();
        foreach (var vector in vectors)
            sorted.Insert(sorted.FindLastIndex(earlier => Square(earlier) <= Square(vector) + SameSquare) + 1, vector);
        return sorted;
    }

    private static IntMat3 RightHanded(Lattice lattice, IntMat3 basis) =>
        basis.Determinant * lattice.Vectors.Determinant > 0 ? basis : -basis;
}
