namespace Phonoplan.Formats.Results;

/// <summary>A column of numbers with its heading.</summary>
internal sealed record Column(string Name, ImmutableArray<double> Values)
{
    /// <summary>The columns of a table whose rows follow one another in <paramref name="table"/>.</summary>
    public static ImmutableArray<Column> Split(IReadOnlyList<double> table, int width, Func<int, string> name)
    {
        var rows = Enumerable.Range(0, table.Count / width);
        Column At(int column) => new(name(column), [.. rows.Select(row => table[row * width + column])]);
        return [.. Enumerable.Range(0, width).Select(At)];
    }

    public Column Times(double factor) => this with { Values = [.. Values.Select(value => value * factor)] };
}
