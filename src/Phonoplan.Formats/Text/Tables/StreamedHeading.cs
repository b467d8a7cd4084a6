namespace Phonoplan.Formats.Text;

/// <summary>The titles and the header above a <see cref="StreamedTable"/>.</summary>
/// <param name="LineCount">The lines that they take.</param>
/// <param name="HasIndex">Whether the first column numbers the rows.</param>
/// <param name="EnergyUnit">eV in the unit that the header states; null if it states none.</param>
internal sealed record StreamedHeading(int LineCount, bool HasIndex, double? EnergyUnit)
{
    /// <summary>The lines that are enough to tell a heading from data.</summary>
    public const int SampleLines = 100;

    private static readonly string[] IndexNames = ["frame", "step", "index", "id", "unnamed"];

    /// <summary>Finds the heading among the first lines of a table.</summary>
    public static StreamedHeading Of(List<TextLine> lines)
    {
        var rows = lines.FindAll(line => TableCells.Of(line).Length > 0);
        int count = rows.TakeWhile(IsText).Count();
        if (count < rows.Count && IsPandasHeader(rows[count], rows[(count + 1)..]))
            count++;
        if (count == 0)
            return new(LineCount: 0, HasIndex: false, EnergyUnit: null);

        var header = rows[count - 1];
        string[] titles = TitlesOf(header);
        int width = count < rows.Count ? TableCells.Of(rows[count]).Length : 0;
        RequireOneHeader(rows[..count], width);
        bool hasNamedIndex = width > 1 && titles.Length == width && NamesIndex(titles[0]);
        return new(lines.IndexOf(header) + 1, HasUnnamedIndex(header) || hasNamedIndex, UnitOf(header, titles));
    }

    private static string[] TitlesOf(TextLine line) => TableCells.WithUnitsJoined(TableCells.Of(line));

    private static bool HasUnnamedIndex(TextLine line) => line.Text.Replace("\"", "") is [',' or ';' or '\t', ..];

    private static bool NamesIndex(string title) =>
        NumberTable.WordsOf(title) is [var word] && IndexNames.Contains(word);

    // A title may hold a whole number, as "Run 3" does, but nothing that is left of a value.
    private static bool IsText(TextLine line)
    {
        static bool IsValue(string cell) =>
            TableCells.HasDecimals(cell)
            || NumberTable.DamagedNumber().IsMatch(cell)
            || TableCells.IsSpreadsheetError(cell);
        string[] cells = TableCells.Of(line);
        return char.IsLetter(cells[0][0]) && !cells.Any(IsValue);
    }

    // Below a line that names every column, words stand for a frame that failed.
    private static void RequireOneHeader(List<TextLine> headings, int width)
    {
        bool NamesEveryColumn(TextLine line) =>
            !line.StartsWith("sep=") && TitlesOf(line).Length + (HasUnnamedIndex(line) ? 1 : 0) == width;
        int header = headings.FindIndex(NamesEveryColumn);
        if (header >= 0 && header < headings.Count - 1)
            throw headings[header + 1]
                .Refuse("this row follows the header, but holds no values.", "fill it in, or start titles with '# '.");
    }

    private static double? UnitOf(TextLine header, string[] titles)
    {
        double[] units = [.. titles.Select(TableUnits.StatedEnergy).OfType<double>().Distinct()];
        if (units.Length > 1)
            throw header.Refuse("the columns have different units.", "give them all in one unit.");
        return units is [var unit] ? unit : null;
    }

    // pandas calls columns without names 0, 1, 2. Without its commas, such a line could as well be data.
    private static bool IsPandasHeader(TextLine line, List<TextLine> below)
    {
        if (!NumberTable.CountsFrom(0, TableCells.Of(line)))
            return false;
        if (line.Text.Contains(',') || line.Text.Contains(';') || line.Text.StartsWith('\t'))
            return true;

        // A format such as %.6f pads pandas's numbers too, so only the values can speak for a zero.
        if (line.Number > 1 || line.Text.StartsWith(' ') || AreMeasuredFromZero(below))
            return false;
        throw line.Refuse(
            "this line may be data, or the header that pandas gives to columns without names.",
            "write data with a decimal point, as in 0.0, or remove the header."
        );
    }

    // Differences from the first frame lie about zero, and their own zero is not among the rows below it.
    private static bool AreMeasuredFromZero(List<TextLine> rows)
    {
        double[] values = [.. rows.Select(row => row.ParseReal(TableCells.Of(row)[0], "the value"))];
        if (values.Length == 0)
            return true;
        return values[0] != 0 && values.Min(Math.Abs) <= values.Max() - values.Min();
    }
}
