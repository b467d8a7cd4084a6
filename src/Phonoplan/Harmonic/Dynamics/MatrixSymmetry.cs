using System.Numerics;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>Finds which of a crystal's operations its dynamical matrix really has.</summary>
/// <remarks>A supercell of lower symmetry, force constants that were not symmetrised, or Born charges can break some.
/// No mesh may be reduced by those, and no velocity averaged over them.</remarks>
internal static class MatrixSymmetry
{
    // Relative to the largest element. Constants printed with six decimals leave less than this.
    private const double Tolerance = 1e-5;

    // The dipole term follows the atoms as they are given, so a misfit of 1 Å changes it by about its own size.
    private const double DipoleChangePerAngstrom = 1;

    // On no axis or plane of any symmetry.
    private static readonly Vec3 GeneralPoint = new(0.137, 0.291, 0.413);

    /// <summary>The group of the rotations for which D_g(i),g(j)(R q) = R D_ij(q) Rᵀ at a general q.</summary>
    public static ImmutableArray<IntMat3> Rotations(DynamicalMatrix dynamical, CrystalSymmetry symmetry)
    {
        var rotations = symmetry.Rotations;
        if (rotations.Length == 1)
            return rotations;

        // With translations within the cell, a product of the listed operations need not be listed itself.
        bool isPrimitive = symmetry.Operations.Length == rotations.Length;
        if (isPrimitive && Array.IndexOf(Test(dynamical, symmetry, Subgroups.Generators(rotations)), false) < 0)
            return rotations;
        bool[] holds = Test(dynamical, symmetry, [.. Enumerable.Range(0, rotations.Length)]);
        return Subgroups.Passing(rotations, r => holds[r]);
    }

    private static bool[] Test(DynamicalMatrix dynamical, CrystalSymmetry symmetry, List<int> operations)
    {
        var q = GeneralPoint + new BrillouinZone(dynamical.Primitive.Lattice).StepInto(GeneralPoint);
        int size = dynamical.BandCount;
        int square = size * size;
        int width = MatrixBatch.WidthFor(size, symmetry.Rotations.Length);
        var points = new Vec3[operations.Count + 1];
        for (int n = 0; n < operations.Count; n++)
            points[n + 1] = symmetry.Rotations[operations[n]].UnimodularInverse().Transpose() * q;
        points[0] = q;
        var matrices = dynamical.Terms.Matrices(points, null, -1, width);
        var matrix = matrices.AsSpan(0, square);
        double largest = 0;
        foreach (var element in matrix)
            largest = Math.Max(largest, Math.Abs(element.Real));

        var holds = new bool[operations.Count];
        for (int n = 0; n < holds.Length; n++)
        {
            double misfit = dynamical.Born is null ? 0 : symmetry.Misfit(dynamical.Primitive, operations[n]);
            var rotated = matrices.AsSpan((n + 1) * square, square);
            double mismatch = Mismatch(
                matrix,
                rotated,
                Phases(dynamical, symmetry, operations[n], points[n + 1]),
                symmetry,
                operations[n]
            );
            holds[n] = mismatch <= (Tolerance + DipoleChangePerAngstrom * misfit) * largest;
        }

        return holds;
    }

    // The phases of D run between atoms, so an atom that is a little off its image brings a phase that is no asymmetry.
    private static Complex[] Phases(DynamicalMatrix dynamical, CrystalSymmetry symmetry, int operation, Vec3 rotatedQ)
    {
        var phases = new Complex[dynamical.Primitive.Count];
        for (int atom = 0; atom < phases.Length; atom++)
        {
            double turns = rotatedQ.Dot(symmetry.Miss(dynamical.Primitive, operation, atom));
            phases[atom] = Complex.FromPolarCoordinates(1, Math.Tau * turns);
        }

        return phases;
    }

    private static double Mismatch(
        ReadOnlySpan<Complex> matrix,
        ReadOnlySpan<Complex> rotated,
        Complex[] phases,
        CrystalSymmetry symmetry,
        int operation
    )
    {
        var rotation = symmetry.CartesianRotation(operation);
        var images = symmetry.Permutation(operation);
        double worst = 0;
        for (int i = 0; i < images.Length; i++)
        for (int j = 0; j <= i; j++)
        {
            var (real, imaginary) = Block(matrix, images.Length, i, j, phases[j] * Complex.Conjugate(phases[i]));
            var found = Block(rotated, images.Length, images[i], images[j], Complex.One);
            worst = Math.Max(worst, (rotation * real * rotation.Transpose() - found.Real).MaxAbs);
            worst = Math.Max(worst, (rotation * imaginary * rotation.Transpose() - found.Imaginary).MaxAbs);
        }

        return worst;
    }

    private static (Mat3 Real, Mat3 Imaginary) Block(
        ReadOnlySpan<Complex> matrix,
        int atoms,
        int i,
        int j,
        Complex factor
    )
    {
        Span<double> real = stackalloc double[9];
        Span<double> imaginary = stackalloc double[9];
        for (int n = 0; n < 9; n++)
        {
            var element = factor * matrix[(3 * i + n / 3) * 3 * atoms + 3 * j + n % 3];
            real[n] = element.Real;
            imaginary[n] = element.Imaginary;
        }

        return (Mat3.From(real), Mat3.From(imaginary));
    }
}
