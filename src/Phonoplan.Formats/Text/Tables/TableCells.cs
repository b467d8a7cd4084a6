using System.Text;
using System.Text.RegularExpressions;

namespace Phonoplan.Formats.Text;

/// <summary>Cuts a line of a table into cells, as people type them and as spreadsheets and pandas save them.</summary>
internal static partial class TableCells
{
    /// <summary>The cells that are not empty, without quotes or a comment. An error such as #N/A is a cell.</summary>
    public static string[] Of(TextLine line) => Cut(line, Close);

    /// <summary>The cells between separators, the empty ones included, so that each stays in its column.</summary>
    public static string[] InColumns(TextLine line) => Cut(line, (text, cells) => cells.Add(text));

    /// <summary>The titles of columns in a header. Blanks cut "V (Å^3)" and "V / Å^3" apart.</summary>
    public static string[] WithUnitsJoined(string[] cells)
    {
        var titles = new List<string>();
        foreach (string cell in cells)
        {
            if (titles.Count > 0 && (cell[0] is '(' or '[' or '/' || titles[^1].EndsWith('/')))
                titles[^1] += " " + cell;
            else
                titles.Add(cell);
        }

        return [.. titles];
    }

    /// <summary>The cell with a decimal point for its decimal comma.</summary>
    public static string WithPoint(string cell) => HasDecimalComma(cell) ? cell.Replace(',', '.') : cell;

    /// <summary>Whether a cell has a comma that cannot be one between thousands, as that of 1,234 can.</summary>
    public static bool ProvesDecimalComma(string cell) => HasDecimalComma(cell) && !Thousands().IsMatch(cell);

    /// <summary>Whether a cell holds a number with decimals, whatever stands around it.</summary>
    public static bool HasDecimals(string cell) => Decimals().IsMatch(cell);

    /// <summary>Whether a cell holds what a spreadsheet shows for a failed formula.</summary>
    public static bool IsSpreadsheetError(string cell) => SpreadsheetError().IsMatch(cell);

    // The first use of a pattern takes a twentieth of a short run, so plain files get by without one.
    private static bool HasDecimalComma(string cell) => cell.Contains(',') && DecimalComma().IsMatch(cell);

    private static int ErrorLength(string text) => SpreadsheetError().Match(text).Length;

    private static string[] Cut(TextLine line, Action<string, List<string>> close)
    {
        string text = WithoutComment(line.Text);
        char separator = SeparatorOf(text);
        var cells = new List<string>();
        var cell = new StringBuilder();
        bool isQuoted = false;
        foreach (char c in text)
        {
            if (c == '"')
                isQuoted = !isQuoted;
            else if (!isQuoted && (c == separator || (separator == ' ' && char.IsWhiteSpace(c))))
            {
                close(cell.ToString().Trim(), cells);
                cell.Clear();
            }
            else
                cell.Append(c);
        }

        close(cell.ToString().Trim(), cells);
        return [.. cells];
    }

    private static void Close(string text, List<string> cells)
    {
        // Blanks may stand in for the separator between numbers, but they also occur within a title.
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 2 || Array.TrueForAll(words, word => NumberText.IsNumber(word)))
            cells.AddRange(words);
        else
            cells.Add(text);
    }

    private static string WithoutComment(string text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (text.AsSpan(at) is ['#', not ' ', ..] && ErrorLength(text[at..]) is > 0 and int length)
                at += length - 1;
            else if (TextLine.CommentMarks.Contains(text[at]))
                return text[..at];
        }

        return text;
    }

    private static char SeparatorOf(string text)
    {
        string unquoted = string.Join('x', text.Split('"').Where((_, part) => part % 2 == 0)).Trim();
        if (unquoted.Contains(';'))
            return ';';
        string[] words = unquoted.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        bool hasOnlyDecimalCommas = words.Length > 1 && words.All(word => !word.Contains(',') || HasDecimalComma(word));
        if (unquoted.Contains(',') && !hasOnlyDecimalCommas)
            return ',';
        return unquoted.Contains('\t') ? '\t' : ' ';
    }

    [GeneratedRegex(@"[0-9][.,][0-9]")]
    private static partial Regex Decimals();

    [GeneratedRegex(@"^[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    // In any language: #N/A, #NV, #DIV/0!, #WERT!, #NAME?, or the hashes of a column that is too narrow.
    [GeneratedRegex(@"^#(N/[AD]\b|NV\b|[\p{Lu}¡¿][\p{Lu}/0_]+[!?]|##+(?=[,;\t""]|\s+[-+]?[0-9]+[.,][0-9]))")]
    private static partial Regex SpreadsheetError();
}
