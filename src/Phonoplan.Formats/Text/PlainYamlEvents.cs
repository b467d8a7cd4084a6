using System.Buffers;

namespace Phonoplan.Formats.Text;

/// <summary>The YAML that programs write, read line by line: block maps and lists, with scalars and bracketed lists that stay on one line.</summary>
/// <remarks>It is many times faster than the general parser, which sets the pace of every run that starts from a parameter file. At anything
/// else it throws <see cref="NotPlainException"/>, and the general parser starts again.</remarks>
internal sealed class PlainYamlEvents(TextSource source) : IYamlEvents
{
    private static readonly SearchValues<char> KeyLetters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
    );

    // The lists and maps that are open, under one that stands for the file.
    private readonly int[] columns = [-1, .. new int[Limits.YamlDepth]];
    private readonly bool[] isList = new bool[Limits.YamlDepth + 1];
    private int depth;
    private bool awaitsValue = true,
        hasEnded;

    // The events of the current line.
    private Part[] parts = new Part[64];
    private int count,
        current;
    private string line = "";

    public YamlEvent Kind => parts[current].Kind;

    public ReadOnlySpan<char> Text => line.AsSpan(parts[current].Start, parts[current].Length);

    public bool IsPlain => parts[current].IsPlain;

    public string? Anchor => null;

    public int Line => source.LineNumber;

    public bool MoveNext()
    {
        if (++current < count)
            return true;
        for (current = count = 0; count == 0 && !hasEnded; )
        {
            if (source.Next() is { } next)
                Scan(next.Text);
            else
                Finish();
        }

        return count > 0;
    }

    private void Finish()
    {
        hasEnded = true;
        Close(column: -1, isItem: false);
    }

    private void Scan(string text)
    {
        line = text;
        int at = SkipBlanks(0);
        if (IsEnd(at))
            return;
        if (text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            throw new NotPlainException();
        Close(at, IsItem(at));
        if (!awaitsValue && (columns[depth] != at || isList[depth] != IsItem(at) || (!isList[depth] && KeyEnd(at) < 0)))
            throw new NotPlainException();

        for (; IsItem(at); at = SkipBlanks(at + 1))
            Enter(at, YamlEvent.ListStart);
        if (KeyEnd(at) is var colon and > 0)
        {
            Enter(at, YamlEvent.MapStart);
            Add(YamlEvent.Scalar, at, colon - at);
            at = SkipBlanks(colon + 1);
        }

        if (IsEnd(at))
            return;
        awaitsValue = false;
        if (depth == 0 || !IsEnd(SkipBlanks(Value(at, nesting: 0))))
            throw new NotPlainException();
    }

    // Ends what a line that starts in this column is not part of. A list may stand in the column of its key.
    private void Close(int column, bool isItem)
    {
        if (
            awaitsValue
            && (depth == 0 || column > columns[depth] || (column == columns[depth] && isItem && !isList[depth]))
        )
            return;
        if (awaitsValue)
            Add(YamlEvent.Scalar);
        for (
            awaitsValue = false;
            columns[depth] > column || (columns[depth] == column && isList[depth] && !isItem);
            depth--
        )
            Add(YamlEvent.End);
    }

    private void Enter(int column, YamlEvent start)
    {
        if (awaitsValue)
        {
            if (++depth == columns.Length)
                throw new NotPlainException();
            (columns[depth], isList[depth]) = (column, start == YamlEvent.ListStart);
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
        if (rest is ['[', ..] && nesting < 8)
        {
            Add(YamlEvent.ListStart);
            do at = SkipBlanks(Value(SkipBlanks(at + 1), nesting + 1));
            while (at < line.Length && line[at] == ',');
            Add(YamlEvent.End);
            return at < line.Length && line[at] == ']' ? at + 1 : throw new NotPlainException();
        }

        // One word of letters, digits and what numbers and units hold.
        int length = 0;
        while (
            length < rest.Length
            && (char.IsAsciiLetterOrDigit(rest[length]) || rest[length] is '.' or '-' or '+' or '_' or '/')
        )
            length++;
        if (rest[..length] is [] or ['-'])
            throw new NotPlainException();
        Add(YamlEvent.Scalar, at, length);
        return at + length;
    }

    // Hall symbols and TeX labels need the escapes \" and \\. Their backslashes are cut out of the line.
    private int Quoted(int at)
    {
        int end = at + 1;
        for (; end < line.Length && line[end] != line[at]; end++)
            if (line[end] == '\\' && line[at] == '"')
                line = line.AsSpan(end + 1) is ['"' or '\\', ..] ? line.Remove(end, 1) : throw new NotPlainException();
        Add(YamlEvent.Scalar, at + 1, end - at - 1, isPlain: false);
        return end < line.Length ? end + 1 : throw new NotPlainException();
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

    private int KeyEnd(int at) =>
        line.AsSpan(at).IndexOfAnyExcept(KeyLetters) is var length and > 0
        && line.AsSpan(at + length) is [':'] or [':', ' ', ..]
            ? at + length
            : -1;

    private readonly record struct Part(YamlEvent Kind, int Start, int Length, bool IsPlain);

    internal sealed class NotPlainException : Exception;
}
