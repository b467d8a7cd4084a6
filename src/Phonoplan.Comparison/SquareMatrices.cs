using System.Numerics;

namespace Phonoplan.Comparing;

/// <summary>Operations on square matrices that are stored row by row, with three rows for each atom.</summary>
internal static class SquareMatrices
{
    /// <summary>Transposes each of a run of n × n matrices.</summary>
    public static T[] Transposed<T>(T[] matrices, int n) =>
        [.. Enumerable.Range(0, matrices.Length).Select(i => matrices[i - i % (n * n) + i % n * n + i / n % n])];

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

    /// <summary>The largest difference of two elements; NaN if there is one.</summary>
    public static double Distance(Complex[] a, Complex[] b) =>
        a.Zip(b, (x, y) => (x - y).Magnitude).Aggregate(0.0, Math.Max);

    /// <summary>The other matrix, with each block between two different atoms turned by the phase that brings it nearest the reference's.</summary>
    public static Complex[] Rephased(Complex[] reference, Complex[] other, int n)
    {
        var overlaps = new Complex[n * n];
        int BlockOf(int i) => i / n / 3 * n + i % n / 3;
        for (int i = 0; i < other.Length; i++)
            overlaps[BlockOf(i)] += reference[i] * Complex.Conjugate(other[i]);
        return
        [
            .. other.Select(
                (value, i) =>
                    i / n / 3 == i % n / 3 ? value : value * Complex.FromPolarCoordinates(1, overlaps[BlockOf(i)].Phase)
            ),
        ];
    }

    /// <summary>The other matrix, with each atom's rows and columns scaled so that its own block has the reference's trace.</summary>
    public static Complex[] Reweighted(Complex[] reference, Complex[] other, int n)
    {
        double Trace(Complex[] matrix, int row) =>
            Enumerable.Range(row - row % 3, 3).Where(i => i < n).Sum(i => matrix[i * n + i].Real);
        double[] scales =
        [
            .. Enumerable
                .Range(0, n)
                .Select(row =>
                    Math.Sqrt(Trace(reference, row) / Trace(other, row)) is var s && double.IsFinite(s) ? s : 1
                ),
        ];
        return [.. other.Select((value, i) => value * scales[i / n] * scales[i % n])];
    }
}
