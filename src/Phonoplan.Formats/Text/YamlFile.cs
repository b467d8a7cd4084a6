using System.Globalization;
using System.Runtime.InteropServices;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Phonoplan.Formats.Text;

/// <summary>Reads a YAML file, from the parser's events, into <see cref="YamlNode"/>s.</summary>
internal sealed class YamlFile
{
    private readonly Parser parser;
    private readonly string path;
    private readonly Dictionary<string, YamlNode> anchors = [];
    private readonly Dictionary<string, string> keys = [];

    // Values of the lists that are still open. Those that are numbers, or blocks of numbers, have no node yet.
    private readonly List<Pending> pending = [];
    private readonly List<double> numbers = [];
    private readonly YamlShape?[] lastShape = new YamlShape?[Limits.YamlDepth + 1];
    private int aliases;

    private YamlFile(TextReader text, string path) => (parser, this.path) = (new(text), path);

    private ParsingEvent Current => parser.Current!;

    private int Line => (int)Current.Start.Line;

    public static YamlNode Read(string path)
    {
        using var text = InputFile.OpenText(path);
        return Read(text, path);
    }

    /// <summary>Text held in memory, which messages call by the given name.</summary>
    public static YamlNode Parse(string content, string name) => Read(new StringReader(content), name);

    private static YamlNode Read(TextReader text, string path)
    {
        var file = new YamlFile(text, path);
        try
        {
            return file.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or InvalidCastException or ArgumentException or OverflowException)
        {
            int line = (int)((error as YamlException)?.Start.Line ?? file.parser.Current?.End.Line ?? 0);
            string detail = error is YamlException ? error.Message : "a bracket or quote is not closed.";
            throw new InputException(path, line, $"this is not valid YAML: {detail}", "indent with blanks, close every bracket, and check that the file is complete.");
        }
    }

    private YamlNode ReadDocument()
    {
        while (parser.MoveNext() && Current is StreamStart or DocumentStart) { }
        if (Current is StreamEnd) throw new InputException(path, 0, "the file is empty.", "check that it is the right file.");
        var root = ReadNode("the file", depth: 0);
        while (parser.MoveNext())
            if (Current is NodeEvent and not Scalar { Value: "" })
                throw new InputException(path, Line, "a second YAML document starts here.", "keep one document in the file.");
        return root;
    }

    private YamlNode ReadNode(string name, int depth)
    {
        int start = numbers.Count;
        var value = ReadValue(name, depth, inList: false);
        var node = value.Node ?? ToNode(value, name);
        CollectionsMarshal.SetCount(numbers, start);
        return node;
    }

    private Pending ReadValue(string name, int depth, bool inList)
    {
        if (depth > Limits.YamlDepth) throw new InputException(path, Line, $"values are nested past the limit of {Limits.YamlDepth} levels.", "flatten the file.");
        if (Current is AnchorAlias alias)
        {
            aliases++;
            return new(anchors.GetValueOrDefault(alias.Value.Value) ?? throw new InputException(
                path, Line, $"the alias *{alias.Value} names no earlier value that is itself free of aliases.", "write the value out."));
        }

        var (anchor, aliasesBefore) = (((NodeEvent)Current).Anchor, aliases);
        Pending value = Current switch
        {
            Scalar scalar => ReadScalar(scalar, name, inList),
            SequenceStart => ReadList(name, depth),
            _ => new(ReadMap(name, depth)),
        };
        // Aliases of aliases could grow exponentially.
        if (!anchor.IsEmpty && aliases == aliasesBefore) anchors[anchor.Value] = value.Node ?? ToNode(value, name);
        return value;
    }

    private Pending ReadScalar(Scalar scalar, string name, bool inList)
    {
        bool isPlain = scalar.Style == ScalarStyle.Plain;
        if (!inList || !isPlain || !double.TryParse(scalar.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number))
            return new(new YamlScalar(path, Line, name, scalar.Value, isPlain));
        numbers.Add(number);
        return new(null, numbers.Count - 1, null, Line);
    }

    private YamlMap ReadMap(string name, int depth)
    {
        var (pairs, line) = (new List<KeyValuePair<string, YamlNode>>(), Line);
        while (parser.MoveNext() && Current is not MappingEnd)
        {
            string key = (Current as Scalar)?.Value ?? throw new InputException(path, Line, "a key must be plain text.", "check the indentation and the colons.");
            if (!keys.TryAdd(key, key)) key = keys[key];
            parser.MoveNext();
            pairs.Add(new(key, ReadNode(key, depth + 1)));
        }

        return new(path, line, name, [.. pairs]);
    }

    private Pending ReadList(string name, int depth)
    {
        var (first, start, line, isBlock) = (pending.Count, numbers.Count, Line, true);
        while (parser.MoveNext() && Current is not SequenceEnd)
        {
            var item = ReadValue(name, depth + 1, inList: true);
            pending.Add(item);
            isBlock &= item.Node is null && item.Shape == pending[first].Shape;
        }

        int count = pending.Count - first;
        Pending list;
        if (isBlock && count > 0)
        {
            ref var shape = ref lastShape[depth];
            if (shape?.Count != count || shape.Inner != pending[first].Shape) shape = new(count, pending[first].Shape);
            list = new(null, start, shape, line);
        }
        else
        {
            var nodes = new YamlNode[count];
            for (int i = 0; i < count; i++) nodes[i] = pending[first + i].Node ?? ToNode(pending[first + i], name);
            CollectionsMarshal.SetCount(numbers, start);
            list = new(new YamlList(path, line, name, nodes));
        }

        CollectionsMarshal.SetCount(pending, first);
        return list;
    }

    private YamlNumbers ToNode(Pending value, string name) =>
        new(path, value.Line, name, CollectionsMarshal.AsSpan(numbers).Slice(value.Start, value.Shape?.Size ?? 1).ToArray(), value.Shape);

    private readonly record struct Pending(YamlNode? Node, int Start = 0, YamlShape? Shape = null, int Line = 0);
}
