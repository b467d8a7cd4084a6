namespace Phonoplan.Comparing;

/// <summary>A block of numbers from a file, in the file's unit. They may be NaN.</summary>
/// <param name="Values">Row by row; a complex number is two of them.</param>
/// <param name="Shape">The extents.</param>
internal sealed record Quantity(double[] Values, int[] Shape)
{
    /// <summary>Seven decimals, the fewest that phonopy prints for most numbers.</summary>
    public const double TextRounding = 1e-7;

    /// <summary>What double precision leaves of a zero among numbers of order 1.</summary>
    public const double BinaryRounding = 1e-14;

    /// <summary>What the file's format may have rounded away.</summary>
    public double Rounding { get; init; } = TextRounding;

    /// <summary>Set when the file shows that each value stands alone, so that three of them are no vector.</summary>
    public bool HoldsScalars { get; init; }

    /// <summary>The largest magnitude among the values that are finite; 0 if none is.</summary>
    public static double Largest(ReadOnlySpan<double> values)
    {
        double largest = 0;
        foreach (double value in values)
            if (double.IsFinite(value))
                largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>The number of values in a block of these extents.</summary>
    public static int SizeOf(IEnumerable<int> extents) => extents.Aggregate(1, (size, extent) => size * extent);

    /// <summary>The place of a value, counted from 1.</summary>
    public string PlaceOf(int index)
    {
        var place = new int[Shape.Length];
        for (int axis = Shape.Length - 1; axis >= 0; axis--)
        {
            place[axis] = index % Shape[axis] + 1;
            index /= Shape[axis];
        }

        return Values.Length == 1 ? "" : $"[{string.Join(", ", place)}]";
    }
}
