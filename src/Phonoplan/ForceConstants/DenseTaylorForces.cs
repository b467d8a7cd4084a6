using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Phonoplan.Crystals;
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

    public double AddGradient(double[] harmonic, double[] cubic, bool withData, double[] harmonicGradient, double[] cubicGradient)
    {
        var gradient = DenseView.Zeros(harmonicMatrix.Rows, harmonicMatrix.Columns);
        ExchangeHarmonic(harmonic, harmonicMatrix, toMatrix: true);
        Workers.For(cubicRows.Length, p => cubicRows[p].Load(cubic));
        double squared = 0;
        long samples = (long)moves.Length * origins.Length;
        for (long first = 0; first < samples; first += SamplesAtOnce)
        {
            int count = (int)Math.Min(SamplesAtOnce, samples - first);
            DenseView u = displacements.Block(0, 0, count, displacements.Columns), r = misfits.Block(0, 0, count, misfits.Columns);
            for (int n = 0; n < count; n++) Gather(first + n, withData, u.Row(n), r.Row(n));
            Dense.AddProduct(1, u, harmonicMatrix.T, r);
            Workers.For(cubicRows.Length, p => cubicRows[p].Add(u, r, parallel: cubicRows.Length == 1));
            Dense.AddProduct(1, r.T, u, gradient);
            for (int n = 0; n < count; n++) squared += KrylovSolver.Dot(r.Row(n), r.Row(n));
        }

        ExchangeHarmonic(harmonicGradient, gradient, toMatrix: false);
        Workers.For(cubicRows.Length, p => cubicRows[p].AddGradientTo(cubicGradient));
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

    /// <summary>The third-order force on one primitive atom, as three quadratic forms in the coordinates of its neighbours.</summary>
    /// <remarks>The forms are symmetric, so they are cut into panels, and only those on and below the diagonal are used.</remarks>
    private sealed class CubicRow
    {
        private const int Panel = 48;

        private readonly int primitiveAtom, atomCount, width;
        private readonly int[] neighbours;
        private readonly DenseView[] forms, gradients;

        public CubicRow(CellSet cells, int primitiveAtom, double? cutoff)
        {
            (this.primitiveAtom, atomCount) = (primitiveAtom, cells.Supercell.Count);

            // The margin keeps a shell whole when the cutoff falls within its noise.
            neighbours = [.. Enumerable.Range(0, atomCount)
                .Where(atom => cutoff is null || cells.Distance(cells.Representatives[primitiveAtom], atom) < cutoff + 4 * cells.Tolerance)];
            width = 3 * neighbours.Length;
            DenseView[] Panels() => [.. Enumerable.Range(0, (width + Panel - 1) / Panel).Select(n => DenseView.Zeros(3 * (End(n) - n * Panel), End(n)))];
            (forms, gradients) = (Panels(), Panels());
        }

        public void Load(double[] cubic) => Exchange(cubic, forms, toPanels: true);

        /// <summary>Hands over the gradient gathered so far, and starts it afresh.</summary>
        public void AddGradientTo(double[] cubicGradient) => Exchange(cubicGradient, gradients, toPanels: false);

        /// <summary>Adds this atom's third-order forces to its misfits, and their gradient to the panels.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(DenseView displacements, DenseView misfits, bool parallel)
        {
            int count = displacements.Rows;
            double[] scratch = ArrayPool<double>.Shared.Rent(count * (width + 3 * Panel + 3));
            DenseView u = new(scratch, 0, count, width, width), r = new(scratch, count * width, count, 3, 3);
            for (int s = 0; s < count; s++)
            {
                Span<Vec3> all = MemoryMarshal.Cast<double, Vec3>(displacements.Row(s)), near = MemoryMarshal.Cast<double, Vec3>(u.Row(s));
                for (int n = 0; n < neighbours.Length; n++) near[n] = all[neighbours[n]];
                misfits.Row(s).Slice(3 * primitiveAtom, 3).CopyTo(r.Row(s));
            }

            for (int n = 0; n < forms.Length; n++)
            {
                int rows = End(n) - n * Panel;
                var partial = new DenseView(scratch, count * (width + 3), count, 3 * rows, 3 * rows);
                Dense.Multiply(u.Block(0, 0, count, End(n)), forms[n].T, partial, parallel);
                for (int s = 0; s < count; s++)
                    for (int axis = 0; axis < 3; axis++) r.Row(s)[axis] += Dot(partial.Row(s).Slice(axis * rows, rows), u.Row(s).Slice(n * Panel, rows));
            }

            for (int n = 0; n < forms.Length; n++)
            {
                int rows = End(n) - n * Panel;
                var partial = new DenseView(scratch, count * (width + 3), count, 3 * rows, 3 * rows);
                for (int s = 0; s < count; s++)
                    for (int axis = 0; axis < 3; axis++) Scale(u.Row(s).Slice(n * Panel, rows), r.Row(s)[axis], partial.Row(s).Slice(axis * rows, rows));
                Dense.AddProduct(1, partial.T, u.Block(0, 0, count, End(n)), gradients[n], parallel);
            }

            for (int s = 0; s < count; s++) r.Row(s).CopyTo(misfits.Row(s)[(3 * primitiveAtom)..]);
            ArrayPool<double>.Shared.Return(scratch);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
        {
            var (sums, n) = (Vector<double>.Zero, 0);
            for (; n <= a.Length - Vector<double>.Count; n += Vector<double>.Count) sums += new Vector<double>(a[n..]) * new Vector<double>(b[n..]);
            double sum = Vector.Sum(sums);
            for (; n < a.Length; n++) sum += a[n] * b[n];
            return sum;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Scale(ReadOnlySpan<double> a, double factor, Span<double> scaled)
        {
            int n = 0;
            for (; n <= a.Length - Vector<double>.Count; n += Vector<double>.Count) (factor * new Vector<double>(a[n..])).CopyTo(scaled[n..]);
            for (; n < a.Length; n++) scaled[n] = factor * a[n];
        }

        private int End(int panel) => Math.Min(width, (panel + 1) * Panel);

        // Between [p, j, k, α, β, γ] and the panels [(α, j, β), (k, γ)]. Below the diagonal, an element stands for its mirror image too.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Exchange(double[] compact, DenseView[] panels, bool toPanels)
        {
            for (int n = 0; n < panels.Length; n++)
                for (int row = 0, rows = panels[n].Rows / 3; row < 3 * rows; row++)
                {
                    var values = panels[n].Row(row);
                    int a = n * Panel + row % rows, start = 27 * (primitiveAtom * atomCount + neighbours[a / 3]) * atomCount + row / rows * 9 + a % 3 * 3;
                    for (int b = 0; b < values.Length; b++)
                    {
                        ref double element = ref compact[start + 27 * neighbours[b / 3] + b % 3];
                        double weight = b < n * Panel ? 1 : 0.5;
                        if (toPanels) values[b] = weight * element;
                        else (element, values[b]) = (element + weight * values[b], 0);
                    }
                }
        }
    }
}
