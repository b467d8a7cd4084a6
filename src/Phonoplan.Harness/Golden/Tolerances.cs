using System.IO.Enumeration;

namespace Phonoplan.Harness;

/// <summary>Tolerances by key. A key is the path of names to a value, joined by dots, without list indices.</summary>
public sealed class Tolerances
{
    private readonly List<(string Pattern, Tolerance Tolerance)> rules = [];

    /// <summary>For keys that no pattern matches. The default, a relative 1e-12, allows for rounding only.
    /// Integers must be equal unless a pattern matches.</summary>
    public Tolerance Default { get; init; } = new(Relative: 1e-12);

    /// <summary>
    /// Sets the tolerance of the keys that match, and of all below them. <c>*</c> stands for any text. The last match
    /// wins.
    /// </summary>
    public Tolerances For(string pattern, Tolerance tolerance)
    {
        rules.Add((pattern, tolerance));
        return this;
    }

    /// <summary>Whether a pattern matches a key or something above it.</summary>
    public static bool Matches(string pattern, string key) =>
        FileSystemName.MatchesSimpleExpression(pattern, key, ignoreCase: false)
        || FileSystemName.MatchesSimpleExpression($"{pattern}.*", key, ignoreCase: false);

    internal Tolerance? RuleFor(string key) => rules.FindLast(rule => Matches(rule.Pattern, key)).Tolerance;
}
