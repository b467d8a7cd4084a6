using System.Buffers;
using System.Runtime.CompilerServices;

namespace Phonoplan.Numerics;

/// <summary>
/// C += α·A·B, blocked for the caches after Goto and van de Geijn, ACM Trans. Math. Softw. 34, 12 (2008).
/// </summary>
/// <remarks>
/// A slab of the inner dimension is packed into panels that the register tile reads in order. Every element of C adds
/// its slabs in the same order, whichever thread does it.
/// </remarks>
internal static unsafe class DenseProduct
{
    // The depth of the inner dimension that is packed at once.
    private const int Slab = 320;

    // The side of a square of C whose panels are packed together.
    private const int Side = 3072;

    // The part of C that one thread takes at a time.
    private const int ItemRows = 384;
    private const int ItemColumns = 192;

    // The floating-point operations from which it pays to use several threads, and to load OpenBLAS.
    private const double OperationsWorthThreads = 4e6;
    private const double OperationsWorthLoading = 2e9;

    public static void Add(double alpha, DenseView a, DenseView b, DenseView c, bool lowerOnly, bool parallel)
    {
        if (a.Rows != c.Rows || b.Columns != c.Columns || a.Columns != b.Rows || (c.ColumnStride != 1 && c.Columns > 1))
            throw new ArgumentException("The shapes do not match, or the result is a transposed view.");
        double operations = 2.0 * c.Rows * c.Columns * a.Columns;
        if (operations == 0)
            return;
        parallel &= operations > OperationsWorthThreads;
        // With 512-bit vectors the managed tile is as fast as OpenBLAS, so there it is not worth loading.
        var blas = DenseBlas.For(Workers.VectorBits < 512 && operations > OperationsWorthLoading);
        int side = blas is null ? Side : 2 * ItemRows;
        int across = Ceiling(c.Columns, side);
        Run(Ceiling(c.Rows, side) * across, parallel && blas is not null, item =>
        {
            int i = item / across * side;
            int j = item % across * side;
            int rows = Math.Min(side, c.Rows - i);
            int columns = Math.Min(side, c.Columns - j);
            if (lowerOnly && j > i)
                return;
            DenseView left = a.Block(i, 0, rows, a.Columns);
            DenseView right = b.Block(0, j, b.Rows, columns);
            DenseView sum = c.Block(i, j, rows, columns);
            if (blas is null)
                AddPacked(alpha, left, right, sum, lowerOnly && i == j, parallel);
            else if (lowerOnly && i == j)
                blas.AddGram(alpha, right, sum);
            else
                blas.AddProduct(alpha, left, right, sum);
        });
    }

    private static void AddPacked(double alpha, DenseView a, DenseView b, DenseView c, bool lowerOnly, bool parallel)
    {
        const int CacheLine = 64;
        int longest = Math.Min(Slab, a.Columns);
        int down = Ceiling(c.Rows, ItemRows);
        int across = Ceiling(c.Columns, ItemColumns);
        int sizeOfB = Ceiling(c.Columns, DenseTile.Columns) * DenseTile.Columns * longest;
        double[] buffer = ArrayPool<double>.Shared.Rent(sizeOfB + (c.Rows + DenseTile.Rows) * longest + CacheLine);
        fixed (double* start = buffer)
        {
            var packedB = (double*)(((nint)start + CacheLine - 1) & -CacheLine);
            double* packedA = packedB + sizeOfB;
            int slab = Ceiling(a.Columns, Ceiling(a.Columns, Slab));
            for (int first = 0; first < a.Columns; first += slab)
            {
                int k = first;
                int depth = Math.Min(slab, a.Columns - k);
                Run(down + across, parallel, item =>
                {
                    // The first items pack rows of A, and the others columns of B.
                    if (item < down)
                    {
                        int i = item * ItemRows;
                        var rows = a.Block(i, k, Math.Min(ItemRows, c.Rows - i), depth);
                        Pack(rows.T, DenseTile.Rows, packedA + i * depth);
                    }
                    else
                    {
                        int j = (item - down) * ItemColumns;
                        var columns = b.Block(k, j, depth, Math.Min(ItemColumns, c.Columns - j));
                        Pack(columns, DenseTile.Columns, packedB + j * depth);
                    }
                });
                Run(down * across, parallel, item =>
                {
                    int firstRow = item % down * ItemRows;
                    int firstColumn = item / down * ItemColumns;
                    AddTiles(alpha, packedA, packedB, depth, c, firstRow, firstColumn, lowerOnly);
                });
            }
        }
        ArrayPool<double>.Shared.Return(buffer);
    }

    /// <summary>Cuts a matrix into panels of some columns, each stored row after row and padded with zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Pack(DenseView source, int width, double* target)
    {
        int depth = source.Rows;
        int whole = source.Columns / width * width;
        nint rowStride = source.RowStride;
        nint columnStride = source.ColumnStride;
        if (whole < source.Columns)
            new Span<double>(target + whole * depth, width * depth).Clear();
        fixed (double* origin = &source[0, 0])
        {
            int done = 0;
            if (columnStride == 1)
            {
                for (int k = 0; k < depth; k++)
                {
                    for (int j = 0; j < whole; j += width)
                    {
                        double* from = origin + k * rowStride + j;
                        double* to = target + j * depth + k * width;
                        for (int w = 0; w < width; w += 2)
                            *(UInt128*)(to + w) = Unsafe.ReadUnaligned<UInt128>(from + w);
                    }
                }
                done = whole;
            }
            for (int j = done; j < source.Columns; j += width)
            {
                int count = Math.Min(width, source.Columns - j);
                for (int k = 0; k < depth; k++)
                {
                    double* from = origin + k * rowStride + j * columnStride;
                    double* to = target + j * depth + k * width;
                    double* end = to + count;
                    for (; to + 4 <= end; to += 4, from += 4 * columnStride)
                        (to[0], to[1], to[2], to[3]) = (
                            *from,
                            from[columnStride],
                            from[2 * columnStride],
                            from[3 * columnStride]
                        );
                    for (; to < end; to++, from += columnStride)
                        *to = *from;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTiles(
        double alpha,
        double* a,
        double* b,
        int depth,
        DenseView c,
        int firstRow,
        int firstColumn,
        bool lowerOnly
    )
    {
        int height = DenseTile.Rows;
        int width = DenseTile.Columns;
        double* edge = stackalloc double[height * width];
        fixed (double* origin = &c[0, 0])
        {
            for (int i = firstRow; i < Math.Min(firstRow + ItemRows, c.Rows); i += height)
            {
                int columnsWanted = lowerOnly ? Math.Min(i + height, c.Columns) : c.Columns;
                int end = Math.Min(firstColumn + ItemColumns, columnsWanted);
                for (int j = firstColumn; j < end; j += width)
                {
                    double* tile = origin + (nint)i * c.RowStride + j;
                    if (i + height <= c.Rows && j + width <= (lowerOnly ? i + 1 : c.Columns))
                    {
                        DenseTile.Add(alpha, a + i * depth, b + j * depth, depth, tile, c.RowStride);
                        continue;
                    }

                    // A tile that crosses an edge or the diagonal is formed apart, and only its wanted part is added.
                    new Span<double>(edge, height * width).Clear();
                    DenseTile.Add(alpha, a + i * depth, b + j * depth, depth, edge, width);
                    for (int r = 0; r < Math.Min(height, c.Rows - i); r++)
                    {
                        int rowEnd = lowerOnly ? i + r + 1 : c.Columns;
                        for (int s = Math.Min(width, rowEnd - j) - 1; s >= 0; s--)
                            tile[(nint)r * c.RowStride + s] += edge[r * width + s];
                    }
                }
            }
        }
    }

    private static void Run(int count, bool parallel, Action<int> body)
    {
        if (parallel)
            Workers.For(count, body);
        else
            for (int item = 0; item < count; item++)
                body(item);
    }

    private static int Ceiling(int count, int size) => (count + size - 1) / size;
}
