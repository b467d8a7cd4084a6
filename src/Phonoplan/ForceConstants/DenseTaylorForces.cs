using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>The misfit of supercells in which most atoms move, by matrix products.</summary>
/// <remarks>A sample is a supercell seen from one of its primitive cells. All samples meet the same compact constants.</remarks>
internal sealed class DenseTaylorForces : ITaylorForces
{
    private const int SamplesAtOnce = 256;

    private readonly SupercellGroup group;
    private readonly DisplacementSet data;
    private readonly Vec3[][] moves;
    private readonly int[] origins;
    private readonly CubicRow[] cubicRows;
    private readonly DenseView displacements, misfits, harmonicMatrix;
    private DenseView? spread;

    public DenseTaylorForces(SupercellGroup group, DisplacementSet data, bool cubic, double? cubicCutoff)
    {
        (this.group, this.data, moves) = (group, data, [.. data.Cells.Select(cell => cell.ToVectors(data.AtomCount))]);
        var cells = group.Cells;
        Limits.RequireMemory(sizeof(int) * (double)cells.CellCount * data.AtomCount, "the table of translations", "use a smaller supercell.");
        origins = [.. Enumerable.Range(0, data.AtomCount).Where(atom => cells.PrimitiveOf(atom) == 0)];
        cubicRows = cubic ? [.. Enumerable.Range(0, cells.Primitive.Count).Select(p => new CubicRow(cells, p, cubicCutoff))] : [];
        (displacements, misfits) = (DenseView.Zeros(SamplesAtOnce, 3 * data.AtomCount), DenseView.Zeros(SamplesAtOnce, 3 * cells.Primitive.Count));
        harmonicMatrix = DenseView.Zeros(3 * cells.Primitive.Count, 3 * data.AtomCount);
    }

    private long SampleCount => (long)moves.Length * origins.Length;

    public double AddGradient(double[] harmonic, double[] cubic, bool withData, double[] harmonicGradient, double[] cubicGradient)
    {
        var gradient = DenseView.Zeros(harmonicMatrix.Rows, harmonicMatrix.Columns);
        ExchangeHarmonic(harmonic, harmonicMatrix, toMatrix: true);
        double squared = 0;
        if (cubicRows.Length == 0 && !withData && SampleCount >= displacements.Columns)
        {
            // With more samples than coordinates, Σ u uᵀ is the smaller table.
            Dense.AddProduct(1, harmonicMatrix, spread ??= Spread(), gradient);
            squared = KrylovSolver.Dot(harmonicMatrix.Data, gradient.Data);
        }
        else
        {
            Workers.For(cubicRows.Length, p => cubicRows[p].Load(cubic));
            foreach (var (u, r) in Batches(withData))
            {
                Dense.AddProduct(1, u, harmonicMatrix.T, r);
                Workers.For(cubicRows.Length, p => cubicRows[p].Add(u, r, parallel: cubicRows.Length == 1));
                Dense.AddProduct(1, r.T, u, gradient);
                for (int n = 0; n < r.Rows; n++) squared += KrylovSolver.Dot(r.Row(n), r.Row(n));
            }

            Workers.For(cubicRows.Length, p => cubicRows[p].AddGradientTo(cubicGradient));
        }

        ExchangeHarmonic(harmonicGradient, gradient, toMatrix: false);
        return squared;
    }

    // Between [p, j, α, β] and the matrix [(p, α), (j, β)].
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ExchangeHarmonic(double[] compact, DenseView matrix, bool toMatrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            var values = matrix.Row(row);
            for (int column = 0, start = row / 3 * 3 * values.Length + row % 3 * 3; column < values.Length; column++)
            {
                ref double element = ref compact[start + column / 3 * 9 + column % 3];
                if (toMatrix) values[column] = element;
                else element += values[column];
            }
        }
    }

    private DenseView Spread()
    {
        Limits.RequireDoubles(Math.Pow(displacements.Columns, 2), "the covariance of the displacements", "use a smaller supercell.");
        var sum = DenseView.Zeros(displacements.Columns, displacements.Columns);
        foreach (var (u, _) in Batches(withData: false)) Dense.AddGram(u, sum);
        Dense.Mirror(sum);
        return sum;
    }

    /// <summary>The displacements of some samples row by row, and their forces or zeros. Each batch overwrites the last.</summary>
    private IEnumerable<(DenseView Displacements, DenseView Misfits)> Batches(bool withData)
    {
        for (long first = 0; first < SampleCount; first += SamplesAtOnce)
        {
            int count = (int)Math.Min(SamplesAtOnce, SampleCount - first);
            for (int n = 0; n < count; n++) Gather(first + n, withData, displacements.Row(n), misfits.Row(n));
            yield return (displacements.Block(0, 0, count, displacements.Columns), misfits.Block(0, 0, count, misfits.Columns));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(long sample, bool withData, Span<double> displacement, Span<double> misfit)
    {
        var (cells, supercell, origin) = (group.Cells, (int)(sample / origins.Length), origins[sample % origins.Length]);
        int[] relative = group.RelativeTo(origin);
        Span<Vec3> u = MemoryMarshal.Cast<double, Vec3>(displacement), r = MemoryMarshal.Cast<double, Vec3>(misfit);
        var moved = moves[supercell];
        for (int atom = 0; atom < moved.Length; atom++) u[relative[atom]] = moved[atom];
        for (int p = 0; p < r.Length; p++) r[p] = withData ? data.Cells[supercell].Forces[cells.AtomAt(p, cells.CellOf(origin))] : default;
    }
}
