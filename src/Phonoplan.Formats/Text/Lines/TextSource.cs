using System.Text;

namespace Phonoplan.Formats.Text;

/// <summary>The lines of an input file, streamed. LF, CRLF and CR all end a line.</summary>
internal sealed class TextSource : IDisposable
{
    private const int LongestLine = 64_000_000;

    private readonly DecodedText text;
    private TextLine? peeked;

    private TextSource(DecodedText text, string path)
    {
        this.text = text;
        Path = path;
    }

    public string Path { get; }

    /// <summary>The number of the last line taken from the file.</summary>
    public int LineNumber { get; private set; }

    /// <summary>Whether the last line taken had no line end, as in a file that was cut off.</summary>
    public bool EndedMidLine { get; private set; }

    public static TextSource Open(string path) => new((DecodedText)InputFile.OpenText(path), path);

    /// <summary>Text held in memory, which messages call by the given name.</summary>
    public static TextSource FromString(string content, string name) =>
        new(new(new MemoryStream(Encoding.UTF8.GetBytes(content)), name), name);

    /// <summary>Every line of a file that is small enough to hold.</summary>
    public static List<TextLine> ReadAll(string path)
    {
        using var source = Open(path);
        return [.. source.Lines()];
    }

    /// <summary>The next line, or null at the end.</summary>
    public TextLine? Next()
    {
        var line = Peek();
        peeked = null;
        return line;
    }

    public TextLine? Peek()
    {
        if (peeked is null && ReadLine() is { } line)
            peeked = new(Path, ++LineNumber, line);
        return peeked;
    }

    /// <summary>The next line that holds more than a comment, without that comment; null at the end.</summary>
    public TextLine? NextContent(string commentMarks = TextLine.CommentMarks)
    {
        while (Next()?.WithoutComment(commentMarks) is { } line)
        {
            if (!line.IsBlank)
                return line;
        }
        return null;
    }

    /// <summary>The next line; refuses a file that ends before <paramref name="what"/>.</summary>
    public TextLine Require(string what) => Next() ?? throw Truncated(what);

    /// <summary>As <see cref="NextContent"/>; refuses a file that ends before <paramref name="what"/>.</summary>
    public TextLine RequireContent(string what, string commentMarks = TextLine.CommentMarks) =>
        NextContent(commentMarks) ?? throw Truncated(what);

    /// <summary>The remaining lines.</summary>
    public IEnumerable<TextLine> Lines()
    {
        while (Next() is { } line)
            yield return line;
    }

    public InputException Truncated(string what) =>
        new(
            Path,
            LineNumber,
            LineNumber == 0 ? "the file is empty." : $"the file is incomplete: it ends at this line, before {what}.",
            "add what is missing, or copy the whole file again."
        );

    public void Dispose() => text.Dispose();

    private string? ReadLine()
    {
        StringBuilder? start = null;
        for (var ahead = text.Ahead; !ahead.IsEmpty; ahead = text.Ahead)
        {
            int end = ahead.IndexOfAny('\n', '\r');
            if (end >= 0)
            {
                string line = start is null ? new(ahead[..end]) : start.Append(ahead[..end]).ToString();
                text.Consume(end);
                // Some transfers double the CR of a CRLF.
                if (text.Read() == '\r' && text.Ahead is ['\n', ..] or ['\r', '\n', ..])
                    text.Consume(text.Peek() == '\n' ? 1 : 2);
                return line;
            }

            (start ??= new()).Append(ahead);
            text.Consume(ahead.Length);
            if (start.Length > LongestLine)
                throw new InputException(
                    Path,
                    LineNumber + 1,
                    "this line is longer than the limit of 64 MB.",
                    "check that it is the right file."
                );
        }

        EndedMidLine |= start is not null;
        return start?.ToString();
    }
}
