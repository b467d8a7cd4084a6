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

    private YamlFile(IYamlEvents events, string path, bool keepsSpelling) =>
        (this.events, this.path, this.keepsSpelling) = (events, path, keepsSpelling);

    private int Line => events.Line;

    /// <param name="path">The file.</param>
    /// <param name="keepsSpelling">Whether numbers in lists stay text, so that 007 is not 7. It suits files that people type.</param>
    public static YamlNode Read(string path, bool keepsSpelling = false)
    {
        try
        {
            // A pipe, which has no length, cannot be read a second time.
            using var lines =
                File.Exists(path) && new FileInfo(path).Length > 0 && !keepsSpelling ? TextSource.Open(path) : null;
            if (lines is not null)
                return Read(new PlainYamlEvents(lines), path);
        }
        catch (PlainYamlEvents.NotPlainException)
        {
            // The general parser reads the file, or says what is wrong with it.
        }

        using var text = InputFile.OpenText(path);
        return Read(new GeneralYamlEvents(text, path), path, keepsSpelling);
    }

    /// <summary>Text held in memory, which messages call by the given name.</summary>
    public static YamlNode Parse(string content, string name) =>
        Read(new GeneralYamlEvents(new StringReader(content), name), name);

    public static YamlNode Read(IYamlEvents events, string path, bool keepsSpelling = false)
    {
        if (!events.MoveNext())
            throw new InputException(path, 0, "the file is empty.", "check that it is the right file.");
        var root = new YamlFile(events, path, keepsSpelling).ReadNode("the file", depth: 0);
        while (events.MoveNext())
            if (events.Kind != YamlEvent.Scalar || !events.Text.IsEmpty)
                throw new InputException(
                    path,
                    events.Line,
                    "a second YAML document starts here.",
                    "keep one document in the file."
                );
        return root;
    }

    public static InputException Invalid(string path, int line, string detail) =>
        new(
            path,
            line,
            $"this is not valid YAML: {detail}",
            "indent with blanks, close every bracket, and check that the file is complete."
        );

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
            throw new InputException(
                path,
                Line,
                $"values are nested past the limit of {Limits.YamlDepth} levels.",
                "flatten the file."
            );
        if (events.Kind == YamlEvent.Alias)
        {
            aliases++;
            return new(
                anchors.GetValueOrDefault(events.Text.ToString())
                    ?? throw new InputException(
                        path,
                        Line,
                        $"the alias *{events.Text} names no earlier value that is itself free of aliases.",
                        "write the value out."
                    )
            );
        }

        var (anchor, aliasesBefore) = (events.Anchor, aliases);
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
        var (pairs, line) = (new List<KeyValuePair<string, YamlNode>>(), Line);
        while (events.MoveNext() && events.Kind != YamlEvent.End)
        {
            string key =
                events.Kind == YamlEvent.Scalar
                    ? events.Text.ToString()
                    : throw new InputException(
                        path,
                        Line,
                        "a key must be plain text.",
                        "check the indentation and the colons."
                    );
            if (!keys.TryAdd(key, key))
                key = keys[key];
            events.MoveNext();
            pairs.Add(new(key, ReadNode(key, depth + 1)));
        }

        return new(path, line, name, [.. pairs]);
    }

    private Pending ReadList(string name, int depth)
    {
        var (first, start, line, isBlock) = (pending.Count, numbers.Count, Line, true);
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

    private YamlNumbers ToNode(Pending value, string name) =>
        new(
            path,
            value.Line,
            name,
            CollectionsMarshal.AsSpan(numbers).Slice(value.Start, value.Shape?.Size ?? 1).ToArray(),
            value.Shape
        );

    private readonly record struct Pending(YamlNode? Node, int Start = 0, YamlShape? Shape = null, int Line = 0);
}
