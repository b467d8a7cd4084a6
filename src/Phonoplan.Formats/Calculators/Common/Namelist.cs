using System.Text;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// A Fortran namelist: <c>&amp;name key = value, array(2) = 1, 2*0.5 ... /</c>. Names are in lower case.
/// </summary>
internal sealed class Namelist
{
    private const int LongestArray = 1000;

    // Each value is a line of its own, so that it can refuse itself. An array has one entry per element.
    private readonly Dictionary<(string Key, int Index), TextLine> values = [];

    private Namelist(TextLine start, string name)
    {
        Start = start;
        Name = name;
    }

    public TextLine Start { get; }

    public string Name { get; }

    /// <summary>A value without its quotes, or null.</summary>
    public TextLine? this[string key, int index = 1] => values.GetValueOrDefault((key, index));

    public static bool Opens(TextLine line) => line.StartsWith("&");

    /// <summary>Reads the namelist that opens on a line, up to its closing slash.</summary>
    public static Namelist Read(TextLine start, TextSource source)
    {
        var words = new List<TextLine>();
        var line = start;
        while (!Split(line, words))
        {
            if (source.Peek() is { } next && Opens(next) && !next.StartsWith("&end"))
                throw next.Refuse(
                    $"a namelist opens here, but the one of line {start.Number} is not closed.",
                    "end each namelist with a slash."
                );
            line = source.Require($"the / that closes the namelist of line {start.Number}");
        }

        var list = new Namelist(start, words.Count > 0 ? words[0].Text.TrimStart('&').ToLowerInvariant() : "");
        string key = "";
        int index = 1;
        for (int i = 1; i < words.Count; i++)
        {
            if (i + 1 < words.Count && words[i + 1].Text == "=")
            {
                (key, index) = Subscripted(words[i].Text.ToLowerInvariant());
                i++;
                continue;
            }

            foreach (var value in Repeated(words[i]))
                list.values[(key, index++)] = value;
        }

        return list;
    }

    public double? Real(string key, int index = 1) =>
        this[key, index] is { } value ? value.ParseReal(value.Text, key) : null;

    public int? Integer(string key) => this[key] is { } value ? value.ParseInteger(value.Text, key) : null;

    public bool IsTrue(string key) => this[key]?.Text.TrimStart('.') is ['t' or 'T', ..];

    private static (string, int) Subscripted(string key) =>
        key.Split('(', ':', ')') is [var name, var first, ..] && NumberText.TryParse(first, out int index)
            ? (name, index)
            : (key.Replace("(:)", ""), 1);

    /// <summary>The values that a word stands for: two for 2*0.5, and otherwise itself without quotes.</summary>
    private static IEnumerable<TextLine> Repeated(TextLine word)
    {
        if (
            word.Text.Split('*') is [var times, var value]
            && NumberText.TryParse(times, out int count)
            && count is >= 0 and <= LongestArray
        )
            return Enumerable.Repeat(word.With(value), count);
        return [word.With(word.Text.Trim('\'', '"'))];
    }

    /// <summary>Adds the words of a line, and says whether the namelist ends on it.</summary>
    private static bool Split(TextLine line, List<TextLine> words)
    {
        string text = line.Text;
        var word = new StringBuilder();
        char quote = '\0';
        bool inSubscript = false;
        void EndWord()
        {
            if (word.Length > 0)
                words.AddRange(Listed(line.With(word.ToString())));
            word.Clear();
        }

        if (line.StartsWith("&end") && words.Count > 0)
            return true;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            bool isBetweenDigits =
                i > 0 && i + 1 < text.Length && char.IsAsciiDigit(text[i - 1]) && char.IsAsciiDigit(text[i + 1]);
            if (quote != 0)
                quote = c == quote ? '\0' : quote;
            else if (c is '\'' or '"')
                quote = c;
            else if (c is '!' or '#')
                break;
            else if (c is '(' or ')')
                inSubscript = c == '(';
            else if (char.IsWhiteSpace(c) && (inSubscript || text.AsSpan(i).TrimStart() is ['(', ..]))
                continue;
            else if (!inSubscript && (char.IsWhiteSpace(c) || c == '=' || (c is ',' or '/' && !isBetweenDigits)))
            {
                EndWord();
                if (c == '=')
                    words.Add(line.With("="));
                if (c == '/')
                    return true;
                continue;
            }

            word.Append(c);
        }

        EndWord();
        return false;
    }

    /// <summary>Cuts a word at its commas, unless it is a string or has a subscript.</summary>
    private static IEnumerable<TextLine> Listed(TextLine word) =>
        word.Text[0] is '\'' or '"' || word.Contains("(") ? [word] : word.AsList().EachWord();
}
