namespace Phonoplan.Formats.Text;

/// <summary>A table with a row for each frame of a run, which may be too long to hold.</summary>
/// <remarks>A row's place says which frame it belongs to, so a row without values cannot be passed over.</remarks>
internal static class StreamedTable
{
    /// <summary>The rows as words, without an index column.</summary>
    /// <param name="lines">The lines below the heading.</param>
    /// <param name="hasIndex">Whether the first column numbers the rows.</param>
    public static IEnumerable<TextLine> Rows(IEnumerable<TextLine> lines, bool hasIndex)
    {
        TextLine? emptyRow = null;
        foreach (var line in lines)
        {
            string[] cells = TableCells.Of(line);
            string[] values = hasIndex ? WithoutIndex(line, cells) : WithoutCutDecimal(line, cells);
            if (values.Length == 0)
            {
                // Spreadsheets leave such rows after the data, where they do no harm.
                if (!line.WithoutComment().IsBlank)
                    emptyRow ??= line;
                continue;
            }

            if (emptyRow is not null)
                throw NoValues(emptyRow);
            yield return line.With(string.Join(' ', values));
        }
    }

    private static string[] WithoutIndex(TextLine line, string[] cells)
    {
        if (cells.Length == 0 || !NumberTable.IsWhole(cells[0]))
            return cells;
        if (cells.Length == 1)
            throw NoValues(line);
        return cells[1..];
    }

    // A line such as 10,0558 is not two values. It stays whole, to be refused for its decimal comma.
    private static string[] WithoutCutDecimal(TextLine line, string[] cells)
    {
        if (cells.Length != 2 || !NumberTable.IsWhole(cells[1]))
            return cells;
        string text = line.WithoutComment().Text.Trim();
        return TableCells.WithPoint(text) == text ? cells : [text];
    }

    private static InputException NoValues(TextLine row) =>
        row.Refuse("this row has no values, so a frame is missing.", "fill it in, or remove it if it is not a frame.");
}
