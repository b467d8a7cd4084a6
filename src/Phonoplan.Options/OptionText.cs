using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Options;

/// <summary>What the user wrote for an option, and where.</summary>
/// <param name="Name">The flag or tag.</param>
/// <param name="Parts">The arguments after the flag, or the words after the tag.</param>
/// <param name="Path">The settings or scenario file; null on the command line.</param>
/// <param name="Line">The line in that file.</param>
internal sealed record OptionText(string Name, ImmutableArray<string> Parts, string? Path = null, int Line = 0)
{
    public string Value => string.Join(' ', Parts);

    public string[] Words => Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The parts between commas, each as text of its own.</summary>
    public OptionText[] Groups =>
        [
            .. Value
                .Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Select(part => this with { Parts = [part] }),
        ];

    public bool Is(string keyword) => Value.Trim().Equals(keyword, StringComparison.OrdinalIgnoreCase);

    public bool Boolean() =>
        Value.Trim('.', ' ').ToUpperInvariant() switch
        {
            "TRUE" or "T" or "YES" or "ON" or "1" => true,
            "FALSE" or "F" or "NO" or "OFF" or "0" => false,
            _ => throw Refuse($"is a switch, but was given '{Value}'.", "write .TRUE. or .FALSE."),
        };

    public string Choice(params string[] choices) =>
        Array.Find(choices, Is) ?? throw Refuse($"cannot be '{Value}'.", $"use one of {string.Join(", ", choices)}.");

    /// <summary>The words as numbers. When counts are given, there must be that many.</summary>
    public double[] Reals(params int[] counts) =>
        Counted(
            Array.ConvertAll(Words, word =>
                NumberText.TryParse(word, out double value) ? value : throw NotA("number", word)
            ),
            counts
        );

    public int[] Integers(params int[] counts) =>
        Counted(
            Array.ConvertAll(Words, word =>
                NumberText.TryParse(word, out int value) ? value : throw NotA("whole number", word)
            ),
            counts
        );

    public Vec3 Vector() => Vec3.From(Reals(3));

    /// <summary>The words as triples of numbers.</summary>
    public ImmutableArray<Vec3> Vectors() =>
        Reals() is var values && values.Length % 3 == 0
            ? [.. values.Chunk(3).Select(triple => Vec3.From(triple))]
            : throw Refuse(
                $"needs three numbers for each point, but has {values.Length}.",
                "look for a missing or extra number."
            );

    public double InRange(double value, double min, double max) =>
        value >= min && value <= max
            ? value
            : throw Refuse(
                FormattableString.Invariant(
                    $"is {value}, but must be {(value < min ? "at least" : "at most the limit of")} {(value < min ? min : max)}."
                ),
                "change the value."
            );

    /// <summary>A refusal whose cause starts with the option's name: Refuse("needs 3 numbers.", …).</summary>
    public RefusalException Refuse(string predicate, string fix) => Locate($"{Name} {predicate}", fix);

    /// <summary>A refusal with the place where the option was given.</summary>
    public RefusalException Locate(string cause, string fix) =>
        Path is null ? new RefusalException(cause, fix) : new InputException(Path, Line, cause, fix);

    private T[] Counted<T>(T[] values, int[] counts) =>
        (counts.Length == 0 ? values.Length > 0 : counts.Contains(values.Length))
            ? values
            : throw Refuse(
                $"needs {(counts.Length == 0 ? "some" : string.Join(" or ", counts))} number{(counts is [1] ? "" : "s")}, but has {values.Length}.",
                "see --help."
            );

    private RefusalException NotA(string kind, string word)
    {
        var (cause, fix) = NumberText.Explain(word, kind, Name);
        return Locate(cause, fix);
    }
}
