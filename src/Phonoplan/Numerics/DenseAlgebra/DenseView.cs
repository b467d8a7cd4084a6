namespace Phonoplan.Numerics;

/// <summary>
/// A real matrix that lives in an array: element (i, j) is Data[Offset + i·RowStride + j·ColumnStride].
/// </summary>
internal readonly struct DenseView
{
    /// <summary>The start of an array as a row-major matrix.</summary>
    public DenseView(double[] data, int rows, int columns)
        : this(data, 0, rows, columns, columns) { }

    /// <summary>A row-major matrix that starts at <paramref name="offset"/>.</summary>
    public DenseView(double[] data, int offset, int rows, int columns, int rowStride)
        : this(data, offset, rows, columns, rowStride, 1)
    {
        bool hasShape = offset >= 0 && rows >= 0 && columns >= 0 && rowStride >= columns;
        bool isEmpty = rows == 0 || columns == 0;
        long end = offset + (long)(rows - 1) * rowStride + columns;
        if (!hasShape || (!isEmpty && end > data.Length))
            throw new ArgumentException("The matrix does not fit in its array.");
    }

    private DenseView(double[] data, int offset, int rows, int columns, int rowStride, int columnStride)
    {
        Data = data;
        Offset = offset;
        Rows = rows;
        Columns = columns;
        RowStride = rowStride;
        ColumnStride = columnStride;
    }

    public double[] Data { get; }

    public int Offset { get; }

    public int Rows { get; }

    public int Columns { get; }

    public int RowStride { get; }

    public int ColumnStride { get; }

    /// <summary>The transpose, over the same numbers.</summary>
    public DenseView T => new(Data, Offset, Columns, Rows, ColumnStride, RowStride);

    public ref double this[int row, int column] => ref Data[Offset + row * RowStride + column * ColumnStride];

    public static DenseView Zeros(int rows, int columns) => new(new double[checked(rows * columns)], rows, columns);

    /// <summary>One row of a matrix that is not transposed.</summary>
    public Span<double> Row(int row)
    {
        if (ColumnStride != 1 && Columns > 1)
            throw new InvalidOperationException("The rows of a transposed view are not contiguous.");
        return Data.AsSpan(Offset + row * RowStride, Columns);
    }

    /// <summary>A rectangle of this matrix, over the same numbers.</summary>
    public DenseView Block(int row, int column, int rows, int columns)
    {
        bool isAnyNegative = (row | column | rows | columns) < 0;
        if (isAnyNegative || row + rows > Rows || column + columns > Columns)
            throw new ArgumentException("The block reaches outside the matrix.");
        return new(Data, Offset + row * RowStride + column * ColumnStride, rows, columns, RowStride, ColumnStride);
    }
}
