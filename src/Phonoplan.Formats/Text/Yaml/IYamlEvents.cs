namespace Phonoplan.Formats.Text;

internal enum YamlEvent
{
    Scalar,
    Alias,
    ListStart,
    MapStart,

    /// <summary>Of the innermost list or map.</summary>
    End,
}

/// <summary>The parts of a YAML file, in order.</summary>
internal interface IYamlEvents
{
    YamlEvent Kind { get; }

    /// <summary>A scalar's value, or an alias's name.</summary>
    ReadOnlySpan<char> Text { get; }

    /// <summary>Whether a scalar has no quotes.</summary>
    bool IsPlain { get; }

    string? Anchor { get; }

    int Line { get; }

    bool MoveNext();
}
