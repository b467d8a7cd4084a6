using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Phonoplan.Formats.Text;

/// <summary>All of YAML, through YamlDotNet's parser.</summary>
internal sealed class GeneralYamlEvents(TextReader text, string path) : IYamlEvents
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

    public int Line => (int)(parser.Current?.Start.Line ?? 0);

    public bool MoveNext()
    {
        try
        {
            while (parser.MoveNext())
                if (parser.Current is not (StreamStart or DocumentStart or DocumentEnd or StreamEnd))
                    return true;
            return false;
        }
        catch (Exception error)
            when (error is YamlException or InvalidOperationException or ArgumentException or OverflowException)
        {
            if (error is not YamlException known)
                throw YamlFile.Invalid(path, Line, "a bracket or quote is not closed.");
            throw TabNear(known) ?? YamlFile.Invalid(path, (int)known.Start.Line, known.Message);
        }
    }

    // The parser blames the start of the value before a tab, which may be many lines above it.
    private InputException? TabNear(YamlException error)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return null;
        bool blamesTab = error.Message.Contains(" tab", StringComparison.Ordinal);
        using var source = TextSource.Open(path);
        return source
            .Lines()
            .SkipWhile(line => line.Number < error.Start.Line)
            .TakeWhile(line => blamesTab || line.Number <= error.End.Line + 1)
            .FirstOrDefault(line => line.Text.TrimStart(' ').StartsWith('\t') && !line.WithoutComment("#").IsBlank)
            ?.Refuse("this is not valid YAML: the line is indented with a tab.", "indent with blanks.");
    }
}
