using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>Imposes on force constants the operations of a crystal that the shape of their supercell lacks.</summary>
/// <remarks>
/// At a q-point that fits the supercell, D(q) is that of the infinite crystal. So D_g(i),g(j)(R q) = R D_ij(q) Rᵀ
/// holds for every operation g that takes q to another such point, and modes there are degenerate as in the crystal.
/// </remarks>
internal static class CommensurateAverage
{
    /// <summary>The constants whose D(q) is the mean over those operations.</summary>
    /// <param name="constants">Constants on an exactly symmetric cell.</param>
    /// <param name="symmetry">The symmetry of its primitive cell, masses included.</param>
    public static HarmonicConstants Of(HarmonicConstants constants, CrystalSymmetry symmetry)
    {
        var cells = constants.Cells;
        var terms = new MatrixTerms(constants, born: null, NacMethod.GonzeLee);
        var points = CommensuratePoints.Of(cells);
        Complex[] matrices = [.. points.SelectMany(q => MeanMatrix(terms, cells.PrimitiveToSupercell, symmetry, q))];
        var blocks = new double[constants.Compact.Length];
        CommensuratePoints.AddToSupercell(cells, points, matrices, 1, blocks);

        // Φ_ij = √(m_i m_j) D_ij, in blocks of nine numbers indexed [primitive atom, supercell atom].
        var atoms = cells.Primitive.Atoms;
        for (int at = 0; at < blocks.Length; at++)
        {
            var (first, second) = Math.DivRem(at / 9, cells.Supercell.Count);
            blocks[at] *= Math.Sqrt(atoms[first].Mass * atoms[cells.PrimitiveOf(second)].Mass);
        }

        return HarmonicConstants.FromCompact(cells, blocks);
    }

    // The mean of Rᵀ D_g(i),g(j)(R q) R over the operations g that take q to a point that fits the supercell.
    private static Complex[] MeanMatrix(MatrixTerms terms, IntMat3 supercell, CrystalSymmetry symmetry, Vec3 q)
    {
        Vec3 Rotated(int operation) => symmetry.Operations[operation].Rotation.UnimodularInverse().Transpose() * q;
        bool Fits(int operation) =>
            (Rotated(operation) * (Mat3)supercell).Centre().MaxAbs < GeometryTolerances.WholeNumber;

        int[] operations = [.. Enumerable.Range(0, symmetry.Operations.Length).Where(Fits)];
        int size = 3 * symmetry.Crystal.Count;
        var atRotatedPoints = terms.Matrices([.. operations.Select(Rotated)], null, -1, width: 1);
        var mean = new Complex[size * size];
        foreach (var (index, operation) in operations.Index())
        {
            var matrix = atRotatedPoints.AsSpan(index * mean.Length, mean.Length);
            AddRotatedBack(matrix, symmetry, operation, operations.Length, mean);
        }

        return mean;
    }

    // mean[iα, jβ] += Σ_ab R_aα R_bβ matrix[g(i) a, g(j) b] / count
    private static void AddRotatedBack(
        ReadOnlySpan<Complex> matrix,
        CrystalSymmetry symmetry,
        int operation,
        int count,
        Complex[] mean
    )
    {
        int size = 3 * symmetry.Crystal.Count;
        var rotation = symmetry.CartesianRotation(operation);
        var images = symmetry.Permutation(operation);
        for (int at = 0; at < mean.Length; at++)
        {
            var (row, column) = Math.DivRem(at, size);
            var (i, alpha) = Math.DivRem(row, 3);
            var (j, beta) = Math.DivRem(column, 3);
            int imageBlock = 3 * images[i] * size + 3 * images[j];
            for (int a = 0; a < 3; a++)
            {
                for (int b = 0; b < 3; b++)
                {
                    double share = rotation[a, alpha] * rotation[b, beta] / count;
                    mean[at] += share * matrix[imageBlock + a * size + b];
                }
            }
        }
    }
}
