using System.Numerics;

namespace Phonoplan.Numerics;

/// <summary>
/// The eigenproblem of one Hermitian matrix. For many of one size, <see cref="EigenBatch"/> is several times faster.
/// </summary>
internal static class HermitianEigen
{
    /// <summary>Solves A v = λ v. A real matrix gets real vectors.</summary>
    /// <param name="matrix">A, indexed [row, column]. Only the lower triangle is read.</param>
    /// <param name="values">Receives the eigenvalues in ascending order; its length is the size of A.</param>
    /// <param name="vectors">Receives the unit eigenvectors, indexed [mode, component], unless it is empty.</param>
    public static void Solve(ReadOnlySpan<Complex> matrix, Span<double> values, Span<Complex> vectors = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Length, values.Length * values.Length);
        if (values.IsEmpty)
            return;
        var batch = new EigenBatch(values.Length, width: 1, withVectors: !vectors.IsEmpty);
        batch.SetMatrix(0, matrix);
        batch.Solve<Lanes1>();
        batch.Values.CopyTo(values);
        if (!vectors.IsEmpty)
            batch.GetVectors(0, vectors);
    }
}
