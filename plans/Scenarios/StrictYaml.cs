using Phonoplan.Formats.Text;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Ways to read a hand-written file in which a typo is refused with its line.</summary>
internal static class StrictYaml
{
    public const string ToleranceSchema = """
        "absolute": { "$ref": "#/$defs/size" },
        "relative": { "$ref": "#/$defs/size" },
        "of-largest": { "$ref": "#/$defs/size" }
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
    public static string Known(this YamlNode place, string word, IEnumerable<string> known, string kind)
    {
        if (known.Contains(word))
            return word;
        string? nearest = Spelling.Nearest(word, known);
        string fix = nearest is null ? $"use one of: {string.Join(", ", known)}." : $"did you mean {nearest}?";
        throw place.Refuse($"'{word}' is not a {kind}.", fix);
    }

    /// <summary>A single value, or every value of nested lists.</summary>
    public static IEnumerable<YamlNode> Leaves(this YamlNode node) =>
        node.IsList ? node.Items.SelectMany(Leaves) : [node];

    /// <summary>The text of every value under a key; none if the key is absent.</summary>
    public static ImmutableArray<string> Words(this YamlNode map, string key) =>
        [.. map.Find(key)?.Leaves().Select(word => word.Text) ?? []];

    public static double Size(this YamlNode node)
    {
        if (node.Real < 0)
            throw node.Refuse($"{node.Name} is negative.", "give zero or more.");
        return node.Real;
    }

    public static Tolerance Tolerance(this YamlNode map)
    {
        if (ToleranceKeys.All(key => map.Find(key) is null))
            throw map.Refuse("no tolerance is given here.", "give absolute, relative or of-largest.");
        double SizeOf(string key) => map.Find(key)?.Size() ?? 0;
        return new(SizeOf("absolute"), SizeOf("relative"), SizeOf("of-largest"));
    }
}
