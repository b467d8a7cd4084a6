using System.Text.RegularExpressions;

namespace Phonoplan.Formats.Text;

/// <summary>A table of numbers under optional titles and a header. No row of data is passed over.</summary>
internal sealed partial class NumberTable
{
    // Fewer rows than this may count 0, 1 or 1, 2 by chance.
    private const int FewestIndexedRows = 3;

    private readonly TableShape shape;
    private readonly Action<string> notice;
    private readonly List<(TextLine Line, string[] Cells)> body = [];
    private readonly List<TextLine> headings = [];
    private string[] header = [];

    private NumberTable(TextSource source, TableShape shape, Action<string> notice)
    {
        this.shape = shape;
        this.notice = notice;
        foreach (var line in source.Lines())
        {
            string[] cells = TableCells.Of(line);
            bool isData = body.Count > 0 ? cells.Length > 0 : !TakeHeading(line, cells);
            if (isData)
                body.Add((line, cells));
            else if (body.Count == 0 && !line.IsBlank)
                headings.Add(line);
        }

        if (body.Count == 0)
            throw source.Truncated(shape.Row);
        KeepEmptyCellsUnderNames();
        int[] columns = ChooseColumns();
        bool hasDecimalCommas = body.Any(row => row.Cells.Any(TableCells.ProvesDecimalComma));
        Rows = [.. body.Select(row => (row.Line, Parse(row.Line, row.Cells, columns, hasDecimalCommas)))];
        Titles = header.Length == body[0].Cells.Length ? [.. columns.Select(column => header[column])] : [];
    }

    public ImmutableArray<(TextLine Line, double[] Values)> Rows { get; }

    /// <summary>The header of each column that was read; empty without one.</summary>
    public ImmutableArray<string> Titles { get; }

    /// <summary>The titles, comments and header above the data.</summary>
    public IReadOnlyList<TextLine> Headings => headings;

    /// <summary>The line that announces the number of rows, cut down to that number.</summary>
    public TextLine? Count { get; private set; }

    public static NumberTable Read(string path, TableShape shape, Action<string>? notice = null)
    {
        using var source = TextSource.Open(path);
        return new(source, shape, notice ?? (_ => { }));
    }

    /// <summary>The words of a title, in lower case: "volume" and "bohr" for Volume (Bohr^3).</summary>
    public static string[] WordsOf(string title) =>
        [.. Letters().Matches(title).Select(word => word.Value.ToLowerInvariant())];

    private static bool IsNumber(string cell) => NumberText.IsNumber(TableCells.WithPoint(cell));

    public static bool IsWhole(string cell) => cell.All(char.IsAsciiDigit);

    public static bool CountsFrom(int first, IEnumerable<string> cells) =>
        cells.Index().All(cell => cell.Item == $"{first + cell.Index}");

    [GeneratedRegex(@"^[\s#]*(?<title>[^()\[\]]+[(\[][^()\[\]]+[)\]])+\s*$")]
    private static partial Regex TitlesWithUnits();

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Letters();

    [GeneratedRegex(@"^[-+]?[0-9]*[.,][0-9]|^[-+]?(nan|inf|infinity|n/?a|none|null)$", RegexOptions.IgnoreCase)]
    public static partial Regex DamagedNumber();

    private bool IsNamed(string title, int column) =>
        column < shape.Names.Length && WordsOf(title) is [var first, ..] && shape.Names[column].Contains(first);

    /// <summary>Takes a line above the data, unless it is the first row of data, whole or damaged.</summary>
    private bool TakeHeading(TextLine line, string[] cells)
    {
        if (cells.Length == 0)
        {
            string[] commented = TableCells.WithUnitsJoined(TableCells.Of(line.With(line.Text.TrimStart(' ', '#'))));
            if (commented.Length == shape.Width && commented.Index().All(title => IsNamed(title.Item, title.Index)))
                header = commented;
            else
                header = Phrases(line) ?? header;
            return true;
        }

        bool isBelowHeader = cells.Length == header.Length && NamesAll(header) && !NamesAll(cells);
        if (isBelowHeader)
            return TakeUnits(cells);

        int numbers = cells.Count(IsNumber);
        if (shape.MayBeCounted && Count is null && numbers == 1 && NumberText.TryParse(cells[0], out int _))
        {
            Count = line.With(cells[0]);
            return true;
        }

        // pandas calls columns without names 0, 1, 2.
        bool isUnnamed = cells.Length == shape.Width && CountsFrom(0, cells) && !line.Text.Trim().Contains(' ');
        bool namesItsColumns = isUnnamed || (shape.Names.Length < shape.Width && IsNamed(cells[0], 0));
        if (!namesItsColumns && LooksLikeData(cells, numbers))
            return false;
        if (numbers > 0)
            notice($"{line.Path}:{line.Number}: this line is taken as a heading, not as data.");
        header = Phrases(line) ?? TableCells.WithUnitsJoined(cells);
        return true;
    }

    /// <summary>Takes the row below a header that names every column, if it gives their units.</summary>
    private bool TakeUnits(string[] cells)
    {
        string[] titles = [.. header.Zip(cells, (name, unit) => $"{name} {unit}")];
        bool holdsValues = cells.Any(TableCells.HasDecimals);
        if (holdsValues || !cells.Any(cell => TableUnits.StatedEnergy($"E {cell}") is not null))
            return false;
        header = titles;
        return true;
    }

    /// <summary>Titles that only their units keep apart, as in "cell volume (bohr^3) total energy (Ry)".</summary>
    private string[]? Phrases(TextLine line)
    {
        string[] titles = [.. TitlesWithUnits().Match(line.Text).Groups["title"].Captures.Select(title => title.Value)];
        if (titles.Length != shape.Width || shape.Names.Length != shape.Width)
            return null;
        bool NamesItsColumn(string title, string[] names) => WordsOf(title).Any(names.Contains);
        bool areInOrder = titles.Zip(shape.Names, NamesItsColumn).All(isNamed => isNamed);
        return areInOrder ? Array.ConvertAll(titles, title => title.Trim(' ', '\t', ',', ';')) : null;
    }

    private bool NamesAll(string[] titles) =>
        Enumerable.Range(0, shape.Width).All(column => titles.Count(title => IsNamed(title, column)) == 1);

    /// <summary>Goes by the separators where a column of labels has no title, or one of notes has gaps.</summary>
    private void KeepEmptyCellsUnderNames()
    {
        bool AllHave(int width) => body.TrueForAll(row => row.Cells.Length == width);
        bool isRegular = AllHave(header.Length) || (AllHave(header.Length + 1) && HasIndex(header.Length + 1));
        if (isRegular || headings.Count == 0 || headings[^1].Text.AsSpan().IndexOfAny(",;\t") < 0)
            return;
        string[] titles = TableCells.InColumns(headings[^1]);
        var rows = body.ConvertAll(row => (row.Line, Cells: TableCells.InColumns(row.Line)));
        if (!NamesAll(titles) || rows.Exists(row => row.Cells.Length != titles.Length))
            return;
        header = titles;
        body.Clear();
        body.AddRange(rows);
    }

    private bool LooksLikeData(string[] cells, int numbers) =>
        numbers >= shape.Width
        || IsNumber(cells[0])
        || DamagedNumber().IsMatch(cells[0])
        || cells.Any(TableCells.IsSpreadsheetError)
        || (cells.Length <= shape.Width + 1 && IsNumber(cells[^1]) && !IsWhole(cells[^1]));

    /// <summary>The place in a row of each wanted column.</summary>
    private int[] ChooseColumns()
    {
        int width = body.CountBy(row => row.Cells.Length).MaxBy(group => group.Value).Key;
        int[] inOrder = [.. Enumerable.Range(0, shape.Width)];
        bool hasIndex = width > shape.Width && HasIndex(width);
        if (hasIndex && header.Length == width - 1)
            header = ["", .. header];

        int[] named = header.Length == width ? [.. inOrder.Select(PlaceNamed)] : [-1];
        int[] columns = hasIndex ? [.. inOrder.Select(column => column + 1)] : inOrder;
        if (named.Contains(-1))
            width = columns[^1] + 1;
        else if (!named.SequenceEqual(columns) || width > columns[^1] + 1)
        {
            columns = named;
            string titles = string.Join(", ", named.Select(place => header[place]));
            notice($"{body[0].Line.Path}: the columns are taken by their names, in the order {titles}.");
        }

        string unit = width == shape.Width ? "numbers" : "cells";
        if (body.Find(row => row.Cells.Length != width) is ({ } line, var cells))
            throw line.Refuse(
                $"{shape.Row} needs {width} {unit}, but this line has {cells.Length}.",
                "correct the line, or start it with '# ' if it is not data."
            );
        return columns;
    }

    private int PlaceNamed(int column) =>
        header.Index().Where(title => IsNamed(title.Item, column)).ToArray() is [var only] ? only.Index : -1;

    // pandas writes the row numbers under an empty title; sorting or filtering leaves them out of sequence.
    private bool HasIndex(int width)
    {
        string[] first = [.. body.Select(row => row.Cells[0])];
        if (header.Length == width - 1 && first.All(IsWhole) && first.Distinct().Count() == first.Length)
            return !shape.MayBeCounted || !body.All(row => IsWhole(row.Cells[^1])); // Those may be weights.
        return first.Length >= FewestIndexedRows && (CountsFrom(0, first) || CountsFrom(1, first));
    }

    private double[] Parse(TextLine line, string[] cells, int[] columns, bool hasDecimalCommas) =>
        Array.ConvertAll(columns, column =>
            line.ParseReal(
                hasDecimalCommas ? TableCells.WithPoint(cells[column]) : cells[column],
                $"column {column + 1} of {shape.Row}"
            )
        );
}
