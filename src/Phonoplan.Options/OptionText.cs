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
    public double[] Reals(params int[] counts) => Counted(Array.ConvertAll(Words, Real), counts);

    public int[] Integers(params int[] counts) => Counted(Array.ConvertAll(Words, Integer), counts);

    /// <summary>One number, greater than zero.</summary>
    public double Positive()
    {
        double value = Reals(1)[0];
        if (value > 0)
            return value;
        throw Refuse("must be greater than zero.", "give a positive number.");
    }

    public Vec3 Vector() => Vec3.From(Reals(3));

    /// <summary>The words as triples of numbers.</summary>
    public ImmutableArray<Vec3> Vectors()
    {
        double[] values = Reals();
        if (values.Length % 3 != 0)
            throw Refuse(
                $"needs three numbers for each point, but has {values.Length}.",
                "look for a missing or extra number."
            );
        return [.. values.Chunk(3).Select(triple => Vec3.From(triple))];
    }

    public double InRange(double value, double min, double max)
    {
        if (value >= min && value <= max)
            return value;
        var (relation, bound) = value < min ? ("at least", min) : ("at most the limit of", max);
        throw Refuse(FormattableString.Invariant($"is {value}, but must be {relation} {bound}."), "change the value.");
    }

    /// <summary>A refusal whose cause starts with the option's name: Refuse("needs 3 numbers.", …).</summary>
    public RefusalException Refuse(string predicate, string fix) => Locate($"{Name} {predicate}", fix);

    /// <summary>A refusal with the place where the option was given.</summary>
    public RefusalException Locate(string cause, string fix) =>
        Path is null ? new RefusalException(cause, fix) : new InputException(Path, Line, cause, fix);

    private T[] Counted<T>(T[] values, int[] counts)
    {
        bool isAnyCount = counts.Length == 0;
        if (isAnyCount ? values.Length > 0 : counts.Contains(values.Length))
            return values;
        string wanted = isAnyCount ? "some" : string.Join(" or ", counts);
        string noun = counts is [1] ? "number" : "numbers";
        throw Refuse($"needs {wanted} {noun}, but has {values.Length}.", "see --help.");
    }

    private double Real(string word)
    {
        if (!NumberText.TryParse(word, out double value))
            throw NotA("number", word);
        return value;
    }

    private int Integer(string word)
    {
        if (!NumberText.TryParse(word, out int value))
            throw NotA("whole number", word);
        return value;
    }

    private RefusalException NotA(string kind, string word)
    {
        var (cause, fix) = NumberText.Explain(word, kind, Name);
        return Locate(cause, fix);
    }
}
