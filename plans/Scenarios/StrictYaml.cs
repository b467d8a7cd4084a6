using Phonoplan.Formats.Text;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Ways to read a hand-written file in which a typo is refused with its line.</summary>
internal static class StrictYaml
{
    public const string ToleranceSchema = """
        "absolute": { "$ref": "#/$defs/size" }, "relative": { "$ref": "#/$defs/size" }, "of-largest": { "$ref": "#/$defs/size" }
        """;

    public static readonly string[] ToleranceKeys = ["absolute", "relative", "of-largest"];

    /// <summary>The map, once it is known to have no other keys.</summary>
    public static YamlNode WithKeys(this YamlNode map, params string[] known)
    {
        foreach (var (key, value) in map.Entries)
            value.Known(key, known, $"key of {map.Name}");
        return map;
    }

    public static string OneOf(this YamlNode node, IEnumerable<string> known, string kind) =>
        node.Known(node.Text, known, kind);

    /// <summary>A word found at this place, once it is known to be one of a few.</summary>
    public static string Known(this YamlNode place, string word, IEnumerable<string> known, string kind) =>
        known.Contains(word)
            ? word
            : throw place.Refuse(
                $"'{word}' is not a {kind}.",
                Spelling.Nearest(word, known) is { } nearest
                    ? $"did you mean {nearest}?"
                    : $"use one of: {string.Join(", ", known)}."
            );

    /// <summary>A single value, or every value of nested lists.</summary>
    public static IEnumerable<YamlNode> Leaves(this YamlNode node) =>
        node.IsList ? node.Items.SelectMany(Leaves) : [node];

    public static double Size(this YamlNode node) =>
        node.Real is >= 0 and var size ? size : throw node.Refuse($"{node.Name} is negative.", "give zero or more.");

    public static Tolerance Tolerance(this YamlNode map) =>
        ToleranceKeys.Any(key => map.Find(key) is not null)
            ? new(
                map.Find("absolute")?.Size() ?? 0,
                map.Find("relative")?.Size() ?? 0,
                map.Find("of-largest")?.Size() ?? 0
            )
            : throw map.Refuse("no tolerance is given here.", "give absolute, relative or of-largest.");
}
