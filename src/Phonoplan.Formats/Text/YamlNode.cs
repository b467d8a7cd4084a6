using System.Globalization;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Text;

/// <summary>A value in a YAML file. Each way of reading it refuses, with the file and line, a value of another kind.</summary>
/// <param name="Path">The file.</param>
/// <param name="Line">The line on which the value starts.</param>
/// <param name="Name">The nearest key above the value.</param>
internal abstract record YamlNode(string Path, int Line, string Name)
{
    public bool IsMap => this is YamlMap;

    public bool IsList => this is YamlList or YamlNumbers { Shape: not null };

    /// <summary>Whether the value is empty, ~ or null.</summary>
    public virtual bool IsNull => false;

    public virtual IReadOnlyList<KeyValuePair<string, YamlNode>> Entries => throw Expected("keys with values");

    public virtual IReadOnlyList<YamlNode> Items => throw Expected("a list");

    public virtual string Text => throw Expected("a single value");

    public virtual double Real => NumberText.TryParse(Text, out double value) ? value : throw NotA("number");

    public int Integer => NumberText.TryParse(Text, out int value) ? value : throw NotA("whole number");

    public bool Boolean =>
        Text.Trim('.').ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" => true,
            "FALSE" or "NO" or "OFF" => false,
            _ => throw Expected("true or false"),
        };

    public Vec3 Vector => Vec3.From(Reals(3));

    public Mat3 Matrix => Mat3.From(Reals(9));

    /// <summary>The value of a key that must be there.</summary>
    public YamlNode this[string key] =>
        Find(key)
        ?? throw Refuse(
            $"the key '{key}' is missing from {Name}.",
            "add it, or check that this is the right file and complete."
        );

    /// <summary>The value of a key; null when it is absent or empty.</summary>
    public YamlNode? Find(string key)
    {
        YamlNode? found = null;
        var entries = Entries;
        for (int i = 0; i < entries.Count; i++)
        {
            if (entries[i].Key != key)
                continue;
            if (found is not null && !found.SameAs(entries[i].Value))
                throw entries[i]
                    .Value.Refuse(
                        $"the key '{key}' was already given, with another value, on line {found.Line}.",
                        "keep one of the two."
                    );
            found = entries[i].Value;
        }

        return found is { IsNull: false } ? found : null;
    }

    /// <summary>Every number in a value or in nested lists, in order.</summary>
    public virtual ReadOnlySpan<double> Reals()
    {
        if (!IsList)
            return new[] { Real };
        var all = new List<double>();
        foreach (var item in Items)
            all.AddRange(item.Reals());
        return all.ToArray();
    }

    /// <summary>Exactly <paramref name="count"/> numbers.</summary>
    public ReadOnlySpan<double> Reals(long count) =>
        Reals() is var values && values.Length == count
            ? values
            : throw Refuse(
                $"{Name} should hold {count} numbers, but holds {values.Length}.",
                "check that the file is complete and belongs to this cell."
            );

    /// <summary>Exactly <paramref name="count"/> rows of three numbers, each times a factor.</summary>
    public ImmutableArray<Vec3> Vectors(int count, double factor = 1)
    {
        var values = Reals(3L * count);
        var vectors = ImmutableArray.CreateBuilder<Vec3>(count);
        for (int i = 0; i < count; i++)
            vectors.Add(factor * Vec3.From(values[(3 * i)..]));
        return vectors.MoveToImmutable();
    }

    public InputException Refuse(string cause, string fix) => new(Path, Line, cause, fix);

    /// <summary>Runs physics on this value, and gives the file and line to a refusal.</summary>
    public T Blame<T>(Func<T> work) => InputException.Blame(Path, Line, work);

    protected InputException Expected(string kind) =>
        Refuse($"{Name} should be {kind}.", "check the indentation, and that this is the right kind of file.");

    private bool SameAs(YamlNode other) =>
        IsMap
            ? other.IsMap
                && Entries.Count == other.Entries.Count
                && Entries
                    .Zip(other.Entries)
                    .All(p => p.First.Key == p.Second.Key && p.First.Value.SameAs(p.Second.Value))
        : IsList
            ? other.IsList
                && Items.Count == other.Items.Count
                && Items.Zip(other.Items).All(p => p.First.SameAs(p.Second))
        : !other.IsMap && !other.IsList && Text == other.Text;

    private InputException NotA(string kind)
    {
        var (cause, fix) = NumberText.Explain(Text, kind, Name);
        return Refuse(cause, fix);
    }
}

internal sealed record YamlScalar(string Path, int Line, string Name, string Value, bool IsPlain)
    : YamlNode(Path, Line, Name)
{
    public override bool IsNull => IsPlain && Value is "" or "~" or "null" or "None";

    public override string Text => Value;
}

internal sealed record YamlMap(string Path, int Line, string Name, KeyValuePair<string, YamlNode>[] Pairs)
    : YamlNode(Path, Line, Name)
{
    public override IReadOnlyList<KeyValuePair<string, YamlNode>> Entries => Pairs;
}

internal sealed record YamlList(string Path, int Line, string Name, YamlNode[] Nodes) : YamlNode(Path, Line, Name)
{
    public override IReadOnlyList<YamlNode> Items => Nodes;
}

/// <summary>The extent of a rectangular block of numbers; a single number has none.</summary>
internal sealed record YamlShape(int Count, YamlShape? Inner)
{
    public int Size { get; } = Count * (Inner?.Size ?? 1);
}

/// <summary>Nested lists of numbers, held as one flat array so that a large file takes less memory than its text.</summary>
internal sealed record YamlNumbers(string Path, int Line, string Name, ReadOnlyMemory<double> Values, YamlShape? Shape)
    : YamlNode(Path, Line, Name)
{
    private YamlNode[]? items;

    public override IReadOnlyList<YamlNode> Items => items ??= Split(Shape ?? throw Expected("a list"));

    public override string Text => Real.ToString("R", CultureInfo.InvariantCulture);

    public override double Real => Shape is null ? Values.Span[0] : throw Expected("a single value");

    public override ReadOnlySpan<double> Reals() => Values.Span;

    private YamlNode[] Split(YamlShape shape)
    {
        var (parts, size) = (new YamlNode[shape.Count], shape.Inner?.Size ?? 1);
        for (int i = 0; i < parts.Length; i++)
            parts[i] = new YamlNumbers(Path, Line, Name, Values.Slice(i * size, size), shape.Inner);
        return parts;
    }
}
