using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Phonoplan.Numerics;

internal static partial class Dense
{
    private const int SmallestSplit = 24;

    /// <summary>
    /// Replaces the lower triangle of A by L, where A = L·Lᵀ. The part above the diagonal is left alone.
    /// </summary>
    /// <param name="a">A symmetric matrix.</param>
    /// <param name="smallestPivot">A pivot L_kk² at or below this counts as failure.</param>
    /// <returns>False if A is not positive definite; its lower triangle is then spoilt.</returns>
    public static bool TryCholesky(DenseView a, double smallestPivot = 0)
    {
        if (a.Rows <= SmallestSplit)
            return TryPlainCholesky(a, smallestPivot);
        int head = Half(a.Rows);
        int tail = a.Rows - head;
        DenseView corner = a.Block(0, 0, head, head);
        DenseView below = a.Block(head, 0, tail, head);
        DenseView rest = a.Block(head, head, tail, tail);
        if (!TryCholesky(corner, smallestPivot))
            return false;
        DivideByTranspose(below, corner);
        AddGram(below.T, rest, -1);
        return TryCholesky(rest, smallestPivot);
    }

    /// <summary>Replaces b by the solution of L·Lᵀ·x = b.</summary>
    public static void SolveCholesky(DenseView l, Span<double> b)
    {
        for (int i = 0; i < l.Rows; i++)
            b[i] = (b[i] - TensorPrimitives.Dot(l.Row(i)[..i], b[..i])) / l[i, i];
        for (int i = l.Rows - 1; i >= 0; i--)
        {
            b[i] /= l[i, i];
            TensorPrimitives.MultiplyAdd(l.Row(i)[..i], -b[i], b[..i], b[..i]);
        }
    }

    // A multiple of the register tile, so that the products have few ragged edges.
    private static int Half(int n) => (n / 2 + SmallestSplit - 1) / SmallestSplit * SmallestSplit;

    private static bool TryPlainCholesky(DenseView a, double smallestPivot)
    {
        for (int i = 0; i < a.Rows; i++)
        {
            var row = a.Row(i)[..i];
            ForwardSubstitute(a.Block(i, 0, 1, i), a);
            double pivot = a[i, i] - TensorPrimitives.SumOfSquares<double>(row);
            if (!(pivot > smallestPivot))
                return false;
            a[i, i] = Math.Sqrt(pivot);
        }
        return true;
    }

    /// <summary>B ← B·L⁻ᵀ.</summary>
    private static void DivideByTranspose(DenseView b, DenseView l)
    {
        const int RowsPerItem = 256;
        if (l.Rows <= SmallestSplit)
        {
            int items = (b.Rows + RowsPerItem - 1) / RowsPerItem;
            Workers.For(items, item =>
            {
                int first = item * RowsPerItem;
                int count = Math.Min(RowsPerItem, b.Rows - first);
                ForwardSubstitute(b.Block(first, 0, count, b.Columns), l);
            });
            return;
        }
        int head = Half(l.Rows);
        int tail = l.Rows - head;
        DenseView solved = b.Block(0, 0, b.Rows, head);
        DenseView rest = b.Block(0, head, b.Rows, tail);
        DivideByTranspose(solved, l.Block(0, 0, head, head));
        AddProduct(-1, solved, l.Block(head, 0, tail, head).T, rest);
        DivideByTranspose(rest, l.Block(head, head, tail, tail));
    }

    /// <summary>Works on a transposed copy of a few rows at a time, one row in each vector lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ForwardSubstitute(DenseView b, DenseView l)
    {
        int width = Vector<double>.Count;
        Span<Vector<double>> columns = stackalloc Vector<double>[b.Columns];
        var numbers = MemoryMarshal.Cast<Vector<double>, double>(columns);
        for (int first = 0; first < b.Rows; first += width)
        {
            int count = Math.Min(width, b.Rows - first);
            for (int i = 0; i < count; i++)
            {
                var row = b.Row(first + i);
                for (int j = 0; j < row.Length; j++)
                    numbers[j * width + i] = row[j];
            }
            for (int j = 0; j < columns.Length; j++)
            {
                var known = l.Row(j)[..j];
                var sum = columns[j];
                for (int k = 0; k < known.Length; k++)
                    sum -= known[k] * columns[k];
                columns[j] = sum / l[j, j];
            }
            for (int i = 0; i < count; i++)
            {
                var row = b.Row(first + i);
                for (int j = 0; j < row.Length; j++)
                    row[j] = numbers[j * width + i];
            }
        }
    }
}
