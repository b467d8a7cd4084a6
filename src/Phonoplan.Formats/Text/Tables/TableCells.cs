using System.Text;
using System.Text.RegularExpressions;

namespace Phonoplan.Formats.Text;

/// <summary>Cuts a line of a table into cells, as people type them and as spreadsheets and pandas save them.</summary>
internal static partial class TableCells
{
    /// <summary>The cells that are not empty, without quotes or a comment. An error such as #N/A is a cell.</summary>
    public static string[] Of(TextLine line)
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
                Close(cell, cells);
            else
                cell.Append(c);
        }

        Close(cell, cells);
        return [.. cells];
    }

    /// <summary>The cell with a decimal point for its decimal comma.</summary>
    public static string WithPoint(string cell) => DecimalComma().IsMatch(cell) ? cell.Replace(',', '.') : cell;

    /// <summary>Whether a cell has a comma that cannot be one between thousands, as that of 1,234 can.</summary>
    public static bool ProvesDecimalComma(string cell) => DecimalComma().IsMatch(cell) && !Thousands().IsMatch(cell);

    /// <summary>Whether a cell holds what a spreadsheet shows for a failed formula.</summary>
    public static bool IsSpreadsheetError(string cell) => SpreadsheetError().IsMatch(cell);

    private static void Close(StringBuilder cell, List<string> cells)
    {
        // Blanks may stand in for the separator between numbers, but they also occur within a title.
        string text = cell.ToString().Trim();
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 2 || Array.TrueForAll(words, word => NumberText.IsNumber(word)))
            cells.AddRange(words);
        else
            cells.Add(text);
        cell.Clear();
    }

    private static string WithoutComment(string text)
    {
        for (int at = 0; at < text.Length; at++)
        {
            if (text[at] == '#' && SpreadsheetError().Match(text[at..]) is { Success: true } error)
                at += error.Length - 1;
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
        bool hasOnlyDecimalCommas =
            words.Length > 1 && words.All(word => !word.Contains(',') || DecimalComma().IsMatch(word));
        if (unquoted.Contains(',') && !hasOnlyDecimalCommas)
            return ',';
        return unquoted.Contains('\t') ? '\t' : ' ';
    }

    [GeneratedRegex(@"^[-+]?[0-9]+,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    // In any language: #N/A, #NV, #DIV/0!, #WERT!, #NAME?, or the hashes of a column that is too narrow.
    [GeneratedRegex(@"^#(N/[AD]\b|NV\b|[\p{Lu}¡¿][\p{Lu}/0_]+[!?]|##+(?=[,;\t""]|\s+[-+]?[0-9]+[.,][0-9]))")]
    private static partial Regex SpreadsheetError();
}
