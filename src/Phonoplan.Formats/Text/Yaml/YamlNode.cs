using Phonoplan.Numerics;

namespace Phonoplan.Formats.Text;

/// <summary>
/// A value in a YAML file. Each way of reading it refuses, with the file and line, a value of another kind.
/// </summary>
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

    public virtual double Real
    {
        get
        {
            if (!NumberText.TryParse(Text, out double value))
                throw NotA("number");
            return value;
        }
    }

    public int Integer
    {
        get
        {
            if (!NumberText.TryParse(Text, out int value))
                throw NotA("whole number");
            return value;
        }
    }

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
            var value = entries[i].Value;
            if (found is not null && !found.SameAs(value))
                throw value.Refuse(
                    $"the key '{key}' was already given, with another value, on line {found.Line}.",
                    "keep one of the two."
                );
            found = value;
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
    public ReadOnlySpan<double> Reals(long count)
    {
        var values = Reals();
        if (values.Length != count)
            throw Refuse(
                $"{Name} should hold {count} numbers, but holds {values.Length}.",
                "check that the file is complete and belongs to this cell."
            );
        return values;
    }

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

    private bool SameAs(YamlNode other)
    {
        if (IsMap != other.IsMap || IsList != other.IsList)
            return false;
        if (IsList)
            return AreSame(Items, other.Items);
        if (!IsMap)
            return Text == other.Text;
        return Entries.Select(entry => entry.Key).SequenceEqual(other.Entries.Select(entry => entry.Key))
            && AreSame([.. Entries.Select(entry => entry.Value)], [.. other.Entries.Select(entry => entry.Value)]);
    }

    private static bool AreSame(IReadOnlyList<YamlNode> first, IReadOnlyList<YamlNode> second) =>
        first.Count == second.Count && first.Zip(second).All(pair => pair.First.SameAs(pair.Second));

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
