namespace Phonoplan.Formats.Text;

/// <summary>A table with a row for each frame of a run, which may be too long to hold.</summary>
/// <remarks>A row's place says which frame it belongs to, so a row without values cannot be passed over.</remarks>
internal static class StreamedTable
{
    /// <summary>The rows as words, without one header or pandas's index column.</summary>
    public static IEnumerable<TextLine> Rows(IEnumerable<TextLine> lines)
    {
        bool isFirst = true;
        bool hasIndex = false;
        TextLine? emptyRow = null;
        foreach (var line in lines)
        {
            string[] cells = TableCells.Of(line);
            bool mayBeHeader = isFirst && cells.Length > 0;
            isFirst &= cells.Length == 0;
            if (mayBeHeader && IsHeader(line, cells))
            {
                hasIndex = line.Text.Replace("\"", "") is [',' or ';' or '\t', ..];
                emptyRow = null;
                continue;
            }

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

    private static bool IsHeader(TextLine line, string[] cells)
    {
        // pandas calls columns without names 0, 1, 2. Without its commas, such a line could as well be data.
        if (!NumberTable.CountsFrom(0, cells))
            return cells.All(IsName);
        if (line.Text.Contains(','))
            return true;
        throw line.Refuse(
            "this line may be data, or the header that pandas gives to columns without names.",
            "write data with a decimal point, as in 0.0, or remove the header."
        );
    }

    private static bool IsName(string cell) =>
        char.IsLetter(cell[0]) && !NumberTable.DamagedNumber().IsMatch(cell) && !cell.Contains('.');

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
