using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>Real dense linear algebra. Results do not depend on the thread count.</summary>
/// <remarks>
/// Symmetric matrices are read and written through their lower triangle only. Inside a parallel loop, pass parallel:
/// false.
/// </remarks>
internal static partial class Dense
{
    private const int MirrorTile = 32;

    /// <summary>C = A·B.</summary>
    public static void Multiply(DenseView a, DenseView b, DenseView c, bool parallel = true)
    {
        for (int i = 0; i < c.Rows; i++)
            c.Row(i).Clear();
        AddProduct(1, a, b, c, parallel);
    }

    /// <summary>A·B as a new row-major matrix.</summary>
    public static DenseView Multiply(DenseView a, DenseView b)
    {
        var c = DenseView.Zeros(a.Rows, b.Columns);
        AddProduct(1, a, b, c);
        return c;
    }

    /// <summary>C += α·A·B. A and B may be transposed views, C may not.</summary>
    public static void AddProduct(double alpha, DenseView a, DenseView b, DenseView c, bool parallel = true) =>
        DenseProduct.Add(alpha, a, b, c, lowerOnly: false, parallel);

    /// <summary>The lower triangle of C += α·AᵀA, which adds the rows of A to normal equations.</summary>
    public static void AddGram(DenseView a, DenseView c, double alpha = 1, bool parallel = true) =>
        DenseProduct.Add(alpha, a.T, a, c, lowerOnly: true, parallel);

    /// <summary>Copies the lower triangle onto the upper one. On a transposed view it copies the other way.</summary>
    public static void Mirror(DenseView c) =>
        Workers.For((c.Rows + MirrorTile - 1) / MirrorTile, tile => MirrorRows(c, tile * MirrorTile));

    /// <summary>
    /// The rising eigenvalues of a symmetric matrix, with eigenvector k as row k of Vectors. A is overwritten.
    /// </summary>
    public static (double[] Values, DenseView Vectors) Eigen(DenseView a) => DenseEigen.Solve(a, wantVectors: true);

    /// <summary>The rising eigenvalues of a symmetric matrix. A is overwritten.</summary>
    public static double[] Eigenvalues(DenseView a) => DenseEigen.Solve(a, wantVectors: false).Values;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MirrorRows(DenseView c, int first)
    {
        int end = Math.Min(first + MirrorTile, c.Rows);
        for (int column = 0; column < end; column += MirrorTile)
        {
            for (int i = first; i < end; i++)
            {
                for (int j = column; j < Math.Min(column + MirrorTile, i); j++)
                    c[j, i] = c[i, j];
            }
        }
    }
}
