using System.Numerics;

namespace Phonoplan.Comparing;

/// <summary>Operations on square matrices that are stored row by row, with three rows for each atom.</summary>
internal static class SquareMatrices
{
    /// <summary>Transposes each of a run of n × n matrices.</summary>
    public static T[] Transposed<T>(T[] matrices, int n)
    {
        var transposed = new T[matrices.Length];
        for (int i = 0; i < matrices.Length; i++)
        {
            int start = i - i % (n * n);
            var (row, column) = Math.DivRem(i - start, n);
            transposed[i] = matrices[start + column * n + row];
        }

        return transposed;
    }

    /// <summary>Σ e e† over some rows e. No phase of a row, and no unitary mixing among the rows, changes it.</summary>
    public static Complex[] Projector(Complex[] vectors, int n, IEnumerable<int> rows)
    {
        var projector = new Complex[n * n];
        foreach (int row in rows)
            for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                projector[i * n + j] += vectors[row * n + i] * Complex.Conjugate(vectors[row * n + j]);
        return projector;
    }

    public static Complex[] Conjugated(Complex[] matrix) => Array.ConvertAll(matrix, Complex.Conjugate);

    /// <summary>The largest difference of two elements; NaN if there is one.</summary>
    public static double Distance(Complex[] a, Complex[] b) =>
        a.Zip(b, (x, y) => (x - y).Magnitude).Aggregate(0.0, Math.Max);

    /// <summary>
    /// The other matrix, with each block between two different atoms turned by the phase that brings it nearest the
    /// reference's.
    /// </summary>
    public static Complex[] Rephased(Complex[] reference, Complex[] other, int n)
    {
        int RowAtom(int i) => i / n / 3;
        int ColumnAtom(int i) => i % n / 3;
        int BlockOf(int i) => RowAtom(i) * n + ColumnAtom(i);

        var overlaps = new Complex[n * n];
        for (int i = 0; i < other.Length; i++)
            overlaps[BlockOf(i)] += reference[i] * Complex.Conjugate(other[i]);

        Complex[] turned = [.. other];
        for (int i = 0; i < other.Length; i++)
            if (RowAtom(i) != ColumnAtom(i))
                turned[i] *= Complex.FromPolarCoordinates(1, overlaps[BlockOf(i)].Phase);
        return turned;
    }

    /// <summary>
    /// The other matrix, with each atom's rows and columns scaled so that its own block has the reference's trace.
    /// </summary>
    public static Complex[] Reweighted(Complex[] reference, Complex[] other, int n)
    {
        double Trace(Complex[] matrix, int row) =>
            Enumerable.Range(row - row % 3, 3).Where(i => i < n).Sum(i => matrix[i * n + i].Real);

        double ScaleOf(int row)
        {
            double scale = Math.Sqrt(Trace(reference, row) / Trace(other, row));
            return double.IsFinite(scale) ? scale : 1;
        }

        double[] scales = [.. Enumerable.Range(0, n).Select(ScaleOf)];
        return [.. other.Select((value, i) => value * scales[i / n] * scales[i % n])];
    }
}
