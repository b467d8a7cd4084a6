using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Phonoplan.Formats.Text;

/// <summary>All of YAML, through YamlDotNet's parser.</summary>
/// <param name="text">The text.</param>
/// <param name="path">The file that it comes from.</param>
/// <param name="lineOffset">What turns a line number of the text into one of the file.</param>
internal sealed class GeneralYamlEvents(TextReader text, string path, int lineOffset = 0) : IYamlEvents
{
    private readonly Parser parser = new(text);

    public YamlEvent Kind =>
        parser.Current switch
        {
            Scalar => YamlEvent.Scalar,
            AnchorAlias => YamlEvent.Alias,
            SequenceStart => YamlEvent.ListStart,
            MappingStart => YamlEvent.MapStart,
            _ => YamlEvent.End,
        };

    public ReadOnlySpan<char> Text =>
        parser.Current switch
        {
            Scalar scalar => scalar.Value,
            AnchorAlias alias => alias.Value.Value,
            _ => "",
        };

    public bool IsPlain => parser.Current is Scalar { Style: ScalarStyle.Plain };

    public string? Anchor => parser.Current is NodeEvent { Anchor.IsEmpty: false } node ? node.Anchor.Value : null;

    public int Line => parser.Current is { } current ? LineOf(current.Start) : 0;

    /// <summary>The events of the rest of a file, whose start was read by other means.</summary>
    /// <param name="open">The lists and maps that are open there, outermost first.</param>
    /// <param name="awaitsValue">Whether the last key or dash has no value yet.</param>
    /// <param name="alreadyRead">The first lines of the rest.</param>
    /// <param name="source">The lines after those.</param>
    public static GeneralYamlEvents Resume(
        YamlBlock[] open,
        bool awaitsValue,
        TextLine[] alreadyRead,
        TextSource source
    )
    {
        // The parser cannot start in the middle. So it is led there by a made-up line for each open block.
        string[] lead = Array.ConvertAll(open, block => new string(' ', block.Column) + (block.IsList ? "-" : "key:"));
        int leadEvents = open.Sum(block => block.IsList ? 1 : 2);
        if (!awaitsValue)
        {
            lead[^1] += " value";
            leadEvents++;
        }

        IEnumerable<string> Pieces()
        {
            string lineEnd = "";
            foreach (string line in lead.Concat(alreadyRead.Concat(source.Lines()).Select(line => line.Text)))
            {
                yield return lineEnd + line;
                lineEnd = "\n";
            }

            if (!source.EndedMidLine)
                yield return lineEnd;
        }

        int lineOffset = alreadyRead[0].Number - 1 - lead.Length;
        var events = new GeneralYamlEvents(new JoinedText(Pieces()), source.Path, lineOffset);
        for (int i = 0; i < leadEvents; i++)
            events.MoveNext();
        return events;
    }

    public bool MoveNext()
    {
        try
        {
            while (parser.MoveNext())
            {
                if (parser.Current is not (StreamStart or DocumentStart or DocumentEnd or StreamEnd))
                    return true;
            }
            return false;
        }
        catch (Exception error)
            when (error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            if (error is not YamlException known)
                throw YamlFile.Invalid(path, Line, "a bracket or quote is not closed.");
            throw TabNear(known) ?? YamlFile.Invalid(path, LineOf(known.Start), known.Message);
        }
    }

    private int LineOf(Mark mark) => (int)mark.Line + lineOffset;

    // The parser blames the start of the value before a tab, which may be many lines above it.
    private InputException? TabNear(YamlException error)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return null;
        bool blamesTab = error.Message.Contains(" tab", StringComparison.Ordinal);
        using var source = TextSource.Open(path);
        return source
            .Lines()
            .SkipWhile(line => line.Number < LineOf(error.Start))
            .TakeWhile(line => blamesTab || line.Number <= LineOf(error.End) + 1)
            .FirstOrDefault(line => line.Text.TrimStart(' ').StartsWith('\t') && !line.WithoutComment("#").IsBlank)
            ?.Refuse("this is not valid YAML: the line is indented with a tab.", "indent with blanks.");
    }
}
