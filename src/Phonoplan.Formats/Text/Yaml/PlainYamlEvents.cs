using System.Buffers;

namespace Phonoplan.Formats.Text;

/// <summary>
/// The YAML that programs write, read line by line: block maps and lists, with scalars and bracketed lists that stay
/// on one line.
/// </summary>
/// <remarks>
/// It is many times faster than the general parser, which would set the pace of every run that starts from a
/// parameter file. From the first line that holds anything else, the general parser reads the rest of the file.
/// </remarks>
internal sealed class PlainYamlEvents : IYamlEvents
{
    private const int DeepestBrackets = 8;

    private static readonly SearchValues<char> KeyLetters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
    );

    private readonly TextSource source;

    // The lists and maps that are open, under one that stands for the file; and those open before the current line.
    private readonly YamlBlock[] open = new YamlBlock[Limits.YamlDepth + 1];
    private readonly YamlBlock[] openBefore = new YamlBlock[Limits.YamlDepth + 1];
    private int depth;
    private bool awaitsValue = true;
    private bool hasEnded;

    // A value may go on in the next line with content, so that line is read early, past any blank lines and comments.
    private readonly List<TextLine> skipped = [];
    private TextLine? upcoming;

    // The current line and its events.
    private string line = "";
    private int lineNumber;
    private Part[] parts = new Part[64];
    private int count;
    private int current;

    private GeneralYamlEvents? general;

    public PlainYamlEvents(TextSource source)
    {
        this.source = source;
        open[0] = new(Column: -1, IsList: false);
        ReadUpcoming();
    }

    /// <summary>The line from which the general parser reads; null while all has been plain.</summary>
    public int? HandedOverAt => general is null ? null : lineNumber;

    public YamlEvent Kind => general?.Kind ?? parts[current].Kind;

    public ReadOnlySpan<char> Text =>
        general is null ? line.AsSpan(parts[current].Start, parts[current].Length) : general.Text;

    public bool IsPlain => general?.IsPlain ?? parts[current].IsPlain;

    public string? Anchor => general?.Anchor;

    public int Line => general?.Line ?? lineNumber;

    public bool MoveNext()
    {
        if (++current < count)
            return true;
        current = 0;
        count = 0;
        while (count == 0 && !hasEnded)
        {
            if (upcoming is null)
                Finish();
            else
                Take(upcoming);
        }

        return general?.MoveNext() ?? count > 0;
    }

    private void ReadUpcoming()
    {
        skipped.Clear();
        for (upcoming = source.Next(); upcoming is not null; upcoming = source.Next())
        {
            if (upcoming.Text.AsSpan().TrimStart(' ') is [not '#', ..])
                return;
            skipped.Add(upcoming);
        }
    }

    private void Finish()
    {
        hasEnded = true;
        lineNumber = source.LineNumber;
        Close(column: -1, isItem: false);
    }

    /// <summary>Makes the events of a line, or hands the file over as it stood before that line.</summary>
    private void Take(TextLine next)
    {
        line = next.Text;
        lineNumber = next.Number;
        ReadUpcoming();

        int depthBefore = depth;
        bool awaitedValue = awaitsValue;
        Array.Copy(open, openBefore, depth + 1);
        try
        {
            Scan();
        }
        catch (NotPlainException)
        {
            count = 0;
            hasEnded = true;
            TextLine[] alreadyRead = upcoming is null ? [next, .. skipped] : [next, .. skipped, upcoming];
            general = GeneralYamlEvents.Resume(openBefore[1..(depthBefore + 1)], awaitedValue, alreadyRead, source);
        }
    }

    private void Scan()
    {
        Require(!line.AsSpan().ContainsAnyExceptInRange(' ', '~'));
        int at = SkipBlanks(0);
        Close(at, IsItem(at));
        Require(awaitsValue || IsNextEntry(at));

        for (; IsItem(at); at = SkipBlanks(at + 1))
            Enter(at, YamlEvent.ListStart);
        int colon = KeyEnd(at);
        if (colon > 0)
        {
            Enter(at, YamlEvent.MapStart);
            Add(YamlEvent.Scalar, at, colon - at);
            at = SkipBlanks(colon + 1);
        }

        if (IsEnd(at))
            return;
        awaitsValue = false;
        Require(depth > 0);
        int afterValue = Value(at, nesting: 0);
        Require(IsEnd(SkipBlanks(afterValue)) && !MayGoOn());
    }

    private bool IsNextEntry(int at) => open[depth].Column == at && (open[depth].IsList ? IsItem(at) : KeyEnd(at) > 0);

    // A line that is indented further, or with something else than blanks, may continue the value above it.
    private bool MayGoOn()
    {
        if (upcoming is null)
            return false;
        int indent = upcoming.Text.AsSpan().IndexOfAnyExcept(' ');
        return indent > open[depth].Column || upcoming.Text[indent] is < ' ' or > '~';
    }

    // Ends what a line that starts in this column is not part of. A list may stand in the column of its key.
    private void Close(int column, bool isItem)
    {
        if (awaitsValue)
        {
            bool isListUnderKey = column == open[depth].Column && isItem && !open[depth].IsList;
            if (depth == 0 || column > open[depth].Column || isListUnderKey)
                return;
            Add(YamlEvent.Scalar); // The value is empty.
            awaitsValue = false;
        }

        while (open[depth].Column > column || (open[depth].Column == column && open[depth].IsList && !isItem))
        {
            Add(YamlEvent.End);
            depth--;
        }
    }

    private void Enter(int column, YamlEvent start)
    {
        if (awaitsValue)
        {
            Require(++depth < open.Length);
            open[depth] = new(column, IsList: start == YamlEvent.ListStart);
            Add(start);
        }

        awaitsValue = true;
    }

    /// <summary>Adds the value that starts at a column, and returns the column after it.</summary>
    private int Value(int at, int nesting)
    {
        var rest = line.AsSpan(at);
        if (rest is ['"' or '\'', ..])
            return Quoted(at);
        if (rest is ['[', ..] && nesting < DeepestBrackets)
            return Bracketed(at, nesting);

        // One word of letters, digits and what numbers and units hold.
        int length = 0;
        while (
            length < rest.Length
            && (char.IsAsciiLetterOrDigit(rest[length]) || rest[length] is '.' or '-' or '+' or '_' or '/')
        )
            length++;
        Require(rest[..length] is not ([] or ['-']));
        Add(YamlEvent.Scalar, at, length);
        return at + length;
    }

    private int Bracketed(int at, int nesting)
    {
        Add(YamlEvent.ListStart);
        do
        {
            int afterItem = Value(SkipBlanks(at + 1), nesting + 1);
            at = SkipBlanks(afterItem);
        } while (at < line.Length && line[at] == ',');
        Require(at < line.Length && line[at] == ']');
        Add(YamlEvent.End);
        return at + 1;
    }

    // Hall symbols and TeX labels need the escapes \" and \\. Their backslashes are cut out of the line.
    private int Quoted(int at)
    {
        char quote = line[at];
        int end = at + 1;
        for (; end < line.Length && line[end] != quote; end++)
        {
            if (line[end] != '\\' || quote != '"')
                continue;
            Require(line.AsSpan(end + 1) is ['"' or '\\', ..]);
            line = line.Remove(end, 1);
        }

        Require(end < line.Length);
        Add(YamlEvent.Scalar, at + 1, end - at - 1, isPlain: false);
        return end + 1;
    }

    private void Add(YamlEvent kind, int start = 0, int length = 0, bool isPlain = true)
    {
        if (count == parts.Length)
            Array.Resize(ref parts, 2 * count);
        parts[count++] = new(kind, start, length, isPlain);
    }

    private int SkipBlanks(int at)
    {
        while (at < line.Length && line[at] == ' ')
            at++;
        return at;
    }

    private bool IsEnd(int at) => at == line.Length || (line[at] == '#' && (at == 0 || line[at - 1] == ' '));

    private bool IsItem(int at) => line.AsSpan(at) is ['-'] or ['-', ' ', ..];

    /// <summary>The column of the colon, if a key starts here; otherwise −1.</summary>
    private int KeyEnd(int at)
    {
        int length = line.AsSpan(at).IndexOfAnyExcept(KeyLetters);
        return length > 0 && line.AsSpan(at + length) is [':'] or [':', ' ', ..] ? at + length : -1;
    }

    private static void Require(bool isPlain)
    {
        if (!isPlain)
            throw new NotPlainException();
    }

    private readonly record struct Part(YamlEvent Kind, int Start, int Length, bool IsPlain);

    internal sealed class NotPlainException : Exception;
}
