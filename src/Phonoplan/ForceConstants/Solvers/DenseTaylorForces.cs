using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>The misfit of supercells in which most atoms move, by matrix products.</summary>
/// <remarks>
/// A sample is a supercell seen from one of its primitive cells. All samples meet the same compact constants.
/// </remarks>
internal sealed class DenseTaylorForces : ITaylorForces
{
    private const int SamplesAtOnce = 256;

    // With few primitive atoms the products are too thin to share among threads.
    private const int MostRowsOnOneThread = 48;

    private readonly SupercellGroup group;
    private readonly DisplacementSet data;
    private readonly Vec3[][] moves;
    private readonly int[] origins;
    private readonly CubicRow[] cubicRows;
    private readonly DenseView misfits;
    private readonly DenseView harmonicMatrix;
    private DenseView? spread;

    public DenseTaylorForces(SupercellGroup group, DisplacementSet data, bool cubic, double? cubicCutoff)
    {
        this.group = group;
        this.data = data;
        moves = [.. data.Cells.Select(cell => cell.ToVectors(data.AtomCount))];
        var cells = group.Cells;
        Limits.RequireMemory(
            sizeof(int) * (double)cells.CellCount * data.AtomCount,
            "the table of translations",
            "use a smaller supercell."
        );
        Limits.RequireDoubles(3.0 * moves.Length * data.AtomCount, "the forces of the fit", "use fewer supercells.");
        origins = [.. Enumerable.Range(0, data.AtomCount).Where(atom => cells.PrimitiveOf(atom) == 0)];
        cubicRows = cubic
            ? [.. Enumerable.Range(0, cells.Primitive.Count).Select(p => new CubicRow(cells, p, cubicCutoff))]
            : [];
        misfits = DenseView.Zeros(moves.Length * origins.Length, 3 * cells.Primitive.Count);
        harmonicMatrix = DenseView.Zeros(3 * cells.Primitive.Count, 3 * data.AtomCount);
    }

    public double AddGradient(
        double[] harmonic,
        double[] cubic,
        bool withData,
        double[] harmonicGradient,
        double[] cubicGradient
    )
    {
        var gradient = DenseView.Zeros(harmonicMatrix.Rows, harmonicMatrix.Columns);
        ExchangeHarmonic(harmonic, harmonicMatrix, toMatrix: true);

        bool parallel = harmonicMatrix.Rows > MostRowsOnOneThread;
        double squared;
        if (cubicRows.Length == 0 && !withData && misfits.Rows >= harmonicMatrix.Columns)
        {
            // With more samples than coordinates, Σ u uᵀ is the smaller table.
            Dense.AddProduct(1, harmonicMatrix, spread ??= Spread(), gradient, parallel);
            squared = RealVectors.Dot(harmonicMatrix.Data, gradient.Data);
        }
        else
        {
            if (withData)
                GatherForces();
            else
                Array.Clear(misfits.Data);
            ForEachBatch((u, r) => Dense.AddProduct(1, u, harmonicMatrix.T, r, parallel));
            Workers.For(cubicRows.Length, p =>
            {
                cubicRows[p].Load(cubic);
                ForEachBatch((u, r) => cubicRows[p].Add(u, r, parallel: cubicRows.Length == 1));
                cubicRows[p].AddGradientTo(cubicGradient);
            });
            ForEachBatch((u, r) => Dense.AddProduct(1, r.T, u, gradient, parallel));
            squared = RealVectors.Dot(misfits.Data, misfits.Data);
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
                if (toMatrix)
                    values[column] = element;
                else
                    element += values[column];
            }
        }
    }

    private DenseView Spread()
    {
        Limits.RequireDoubles(
            Math.Pow(harmonicMatrix.Columns, 2),
            "the covariance of the displacements",
            "use a smaller supercell."
        );
        var sum = DenseView.Zeros(harmonicMatrix.Columns, harmonicMatrix.Columns);
        ForEachBatch((u, _) => Dense.AddGram(u, sum));
        Dense.Mirror(sum);
        return sum;
    }

    /// <summary>Hands on the displacements and the misfits of some samples at a time, a row for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForEachBatch(Action<DenseView, DenseView> use)
    {
        int width = harmonicMatrix.Columns;
        double[] buffer = ArrayPool<double>.Shared.Rent(SamplesAtOnce * width);
        for (int first = 0; first < misfits.Rows; first += SamplesAtOnce)
        {
            var batch = new DenseView(buffer, 0, Math.Min(SamplesAtOnce, misfits.Rows - first), width, width);
            for (int n = 0; n < batch.Rows; n++)
            {
                var (supercell, origin) = Math.DivRem(first + n, origins.Length);
                int[] relative = group.RelativeTo(origins[origin]);
                var moved = moves[supercell];
                var row = MemoryMarshal.Cast<double, Vec3>(batch.Row(n));
                for (int atom = 0; atom < moved.Length; atom++)
                    row[relative[atom]] = moved[atom];
            }

            use(batch, misfits.Block(first, 0, batch.Rows, misfits.Columns));
        }

        ArrayPool<double>.Shared.Return(buffer);
    }

    private void GatherForces()
    {
        for (int sample = 0; sample < misfits.Rows; sample++)
        {
            var (supercell, origin) = Math.DivRem(sample, origins.Length);
            var row = MemoryMarshal.Cast<double, Vec3>(misfits.Row(sample));
            for (int p = 0; p < row.Length; p++)
                row[p] = data.Cells[supercell].Forces[group.Cells.AtomAt(p, group.Cells.CellOf(origins[origin]))];
        }
    }
}
