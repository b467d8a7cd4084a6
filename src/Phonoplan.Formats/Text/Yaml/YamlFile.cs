using System.Globalization;
using System.Runtime.InteropServices;

namespace Phonoplan.Formats.Text;

/// <summary>Reads a YAML file, from a parser's events, into <see cref="YamlNode"/>s.</summary>
internal sealed class YamlFile
{
    private readonly IYamlEvents events;
    private readonly string path;
    private readonly bool keepsSpelling;
    private readonly Dictionary<string, YamlNode> anchors = [];
    private readonly Dictionary<string, string> keys = [];

    // Values of the lists that are still open. Those that are numbers, or blocks of numbers, have no node yet.
    private readonly List<Pending> pending = [];
    private readonly List<double> numbers = [];
    private readonly YamlShape?[] lastShape = new YamlShape?[Limits.YamlDepth + 1];
    private int aliases;

    private YamlFile(IYamlEvents events, string path, bool keepsSpelling)
    {
        this.events = events;
        this.path = path;
        this.keepsSpelling = keepsSpelling;
    }

    private int Line => events.Line;

    /// <summary>
    /// Reads a file, once: with the fast parser as far as it is plain, and the general one from there.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="keepsSpelling">
    /// Whether numbers in lists stay text, so that 007 is not 7. It suits files that people type.
    /// </param>
    public static YamlNode Read(string path, bool keepsSpelling = false)
    {
        if (keepsSpelling)
        {
            using var text = InputFile.OpenText(path);
            return Read(new GeneralYamlEvents(text, path), path, keepsSpelling);
        }

        using var source = TextSource.Open(path);
        return Read(new PlainYamlEvents(source), path);
    }

    /// <summary>Text held in memory, which messages call by the given name.</summary>
    public static YamlNode Parse(string content, string name) =>
        Read(new GeneralYamlEvents(new StringReader(content), name), name);

    public static YamlNode Read(IYamlEvents events, string path, bool keepsSpelling = false)
    {
        if (!events.MoveNext())
            throw new InputException(path, 0, "the file is empty.", "check that it is the right file.");
        var file = new YamlFile(events, path, keepsSpelling);
        var root = file.ReadNode("the file", depth: 0);
        while (events.MoveNext())
        {
            bool isEmptyDocument = events.Kind == YamlEvent.Scalar && events.Text.IsEmpty;
            if (!isEmptyDocument)
                throw file.Refuse("a second YAML document starts here.", "keep one document in the file.");
        }
        return root;
    }

    public static InputException Invalid(string path, int line, string detail) =>
        new(
            path,
            line,
            $"this is not valid YAML: {detail}",
            "indent with blanks, close every bracket, and check that the file is complete."
        );

    private InputException Refuse(string cause, string fix) => new(path, Line, cause, fix);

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
        if (depth > Limits.YamlDepth)
            throw Refuse($"values are nested past the limit of {Limits.YamlDepth} levels.", "flatten the file.");
        if (events.Kind == YamlEvent.Alias)
            return new(ReadAlias());

        string? anchor = events.Anchor;
        int aliasesBefore = aliases;
        Pending value = events.Kind switch
        {
            YamlEvent.Scalar => ReadScalar(name, mayPack: inList && !keepsSpelling),
            YamlEvent.ListStart => ReadList(name, depth),
            YamlEvent.MapStart => new(ReadMap(name, depth)),
            _ => throw Invalid(path, Line, "a bracket closes what was never opened."),
        };
        // Aliases of aliases could grow exponentially.
        if (anchor is not null && aliases == aliasesBefore)
            anchors[anchor] = value.Node ?? ToNode(value, name);
        return value;
    }

    private YamlNode ReadAlias()
    {
        aliases++;
        return anchors.GetValueOrDefault(events.Text.ToString())
            ?? throw Refuse(
                $"the alias *{events.Text} names no earlier value that is itself free of aliases.",
                "write the value out."
            );
    }

    private Pending ReadScalar(string name, bool mayPack)
    {
        if (
            !mayPack
            || !events.IsPlain
            || !double.TryParse(events.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            || !double.IsFinite(number)
        )
            return new(new YamlScalar(path, Line, name, events.Text.ToString(), events.IsPlain));
        numbers.Add(number);
        return new(null, numbers.Count - 1, null, Line);
    }

    private YamlMap ReadMap(string name, int depth)
    {
        var pairs = new List<KeyValuePair<string, YamlNode>>();
        int line = Line;
        while (events.MoveNext() && events.Kind != YamlEvent.End)
        {
            if (events.Kind != YamlEvent.Scalar)
                throw Refuse("a key must be plain text.", "check the indentation and the colons.");

            // A key that occurs thousands of times is stored once.
            string key = events.Text.ToString();
            if (!keys.TryAdd(key, key))
                key = keys[key];
            events.MoveNext();
            pairs.Add(new(key, ReadNode(key, depth + 1)));
        }

        return new(path, line, name, [.. pairs]);
    }

    private Pending ReadList(string name, int depth)
    {
        int first = pending.Count;
        int start = numbers.Count;
        int line = Line;
        bool isBlock = true;
        while (events.MoveNext() && events.Kind != YamlEvent.End)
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
            if (shape?.Count != count || shape.Inner != pending[first].Shape)
                shape = new(count, pending[first].Shape);
            list = new(null, start, shape, line);
        }
        else
        {
            var nodes = new YamlNode[count];
            for (int i = 0; i < count; i++)
                nodes[i] = pending[first + i].Node ?? ToNode(pending[first + i], name);
            CollectionsMarshal.SetCount(numbers, start);
            list = new(new YamlList(path, line, name, nodes));
        }

        CollectionsMarshal.SetCount(pending, first);
        return list;
    }

    private YamlNumbers ToNode(Pending value, string name)
    {
        var values = CollectionsMarshal.AsSpan(numbers).Slice(value.Start, value.Shape?.Size ?? 1);
        return new(path, value.Line, name, values.ToArray(), value.Shape);
    }

    /// <summary>A value that was read: a node, or else a block of <see cref="numbers"/> from a start.</summary>
    private readonly record struct Pending(YamlNode? Node, int Start = 0, YamlShape? Shape = null, int Line = 0);
}
