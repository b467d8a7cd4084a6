namespace Phonoplan.Comparing;

/// <summary>Puts lists whose order means nothing into one order, so that two files can be held row to row.</summary>
internal static class RowOrder
{
    // Keys are rounded, so that the last digits of a q-point do not decide its place.
    private const int KeyDecimals = 4;

    /// <summary>Sorts phono3py's lists of irreducible grid points and of triplets.</summary>
    public static void SortGridLists(Quantities file)
    {
        var inYaml = file.Numbers.Keys.Where(name => name.StartsWith("ir_grid_points.", StringComparison.Ordinal));
        Sort(file, ["ir_grid_points.grid_point"], [.. inYaml]);
        Sort(file, ["ir_grid_points"], ["ir_grid_points", "ir_grid_weights"]);
        Sort(file, ["triplet"], ["triplet", "pp", QuantityNames.Weight]);
    }

    /// <summary>Sorts the rows of the named quantities by the rows of the keys. Equal keys keep their order.</summary>
    public static void Sort(Quantities file, string[] keys, string[] names)
    {
        if (file.Find(keys[0]) is not { Values.Length: > 0, Shape: [var count, ..] })
            return;
        var keyBlocks = Array.ConvertAll(keys, key => file.Numbers[key]);
        double[] KeyOf(int row) =>
            [.. keyBlocks.SelectMany(block => Row(block, row)).Select(value => Math.Round(value, KeyDecimals))];
        var byElements = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        int[] order = [.. Enumerable.Range(0, count).OrderBy(KeyOf, byElements)];

        foreach (string name in names)
            if (file.Find(name) is { Shape: [var rows, ..] } block && rows == count)
                file.Numbers[name] = block with { Values = [.. order.SelectMany(row => Row(block, row))] };
    }

    private static ArraySegment<double> Row(Quantity block, int row)
    {
        int size = block.Values.Length / block.Shape[0];
        return new(block.Values, row * size, size);
    }
}
