using System.Numerics;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>Finds which of a crystal's operations its dynamical matrix really has.</summary>
/// <remarks>A supercell of lower symmetry, or force constants read from a file, can break some. Eigenvectors must not be rotated by those.</remarks>
internal static class MatrixSymmetry
{
    // Relative to the largest element. Positions rounded to six decimals leave about this much.
    private const double Tolerance = 1e-5;

    /// <summary>The indices in the symmetry's rotations of those for which D_g(i),g(j)(R q) = R D_ij(q) Rᵀ at a general q. They form a group.</summary>
    public static List<int> Rotations(DynamicalMatrix dynamical, CrystalSymmetry symmetry)
    {
        var q = new Vec3(0.137, 0.291, 0.413);
        q += new BrillouinZone(dynamical.Primitive.Lattice).StepInto(q);
        var points = new Vec3[symmetry.Rotations.Length];
        for (int r = 0; r < points.Length; r++)
            points[r] = symmetry.Rotations[r].UnimodularInverse().Transpose() * q;
        int size = dynamical.BandCount,
            square = size * size;
        var matrices = dynamical.Terms.Matrices(points, null, -1, MatrixBatch.WidthFor(size, points.Length));
        double largest = 0;
        foreach (var element in matrices.AsSpan(0, square))
            largest = Math.Max(largest, Math.Abs(element.Real));

        var (kept, group) = (new List<int>(), new HashSet<IntMat3>());
        for (int r = 0; r < points.Length; r++)
            if (
                Mismatch(matrices.AsSpan(0, square), matrices.AsSpan(r * square, square), symmetry, r)
                    <= Tolerance * largest
                && group.Add(symmetry.Rotations[r])
            )
                kept.Add(r);

        // Noise at the size of the tolerance can leave a set that is not closed.
        return kept.TrueForAll(a => kept.TrueForAll(b => group.Contains(symmetry.Rotations[a] * symmetry.Rotations[b])))
            ? kept
            : [0];
    }

    private static double Mismatch(
        ReadOnlySpan<Complex> matrix,
        ReadOnlySpan<Complex> rotated,
        CrystalSymmetry symmetry,
        int operation
    )
    {
        var (rotation, worst) = (symmetry.CartesianRotation(operation), 0.0);
        var images = symmetry.Permutation(operation);
        for (int i = 0; i < images.Length; i++)
        for (int j = 0; j <= i; j++)
            foreach (bool imaginary in (ReadOnlySpan<bool>)[false, true])
            {
                var expected = rotation * Block(matrix, images.Length, i, j, imaginary) * rotation.Transpose();
                worst = Math.Max(
                    worst,
                    (expected - Block(rotated, images.Length, images[i], images[j], imaginary)).MaxAbs
                );
            }

        return worst;
    }

    private static Mat3 Block(ReadOnlySpan<Complex> matrix, int atoms, int i, int j, bool imaginary)
    {
        Span<double> block = stackalloc double[9];
        for (int n = 0; n < 9; n++)
        {
            var element = matrix[(3 * i + n / 3) * 3 * atoms + 3 * j + n % 3];
            block[n] = imaginary ? element.Imaginary : element.Real;
        }

        return Mat3.From(block);
    }
}
