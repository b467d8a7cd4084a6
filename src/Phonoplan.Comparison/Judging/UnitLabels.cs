using System.Globalization;
using System.Text.RegularExpressions;

namespace Phonoplan.Comparing;

/// <summary>Compares the units that two files state. A file that states none contradicts none.</summary>
internal static partial class UnitLabels
{
    private const string Cause = "a wrong label, or numbers that were not converted";

    // Only these count in a comment, where most words are no units.
    private static readonly HashSet<string> Known =
    [
        .. "thz ghz cm mev ev kj j kcal mry ry hartree bohr angstrom nm gpa kbar ps fs mol".Split(' '),
    ];

    // In a comment these are more often an article, an index or gold.
    private static readonly HashSet<string> Ambiguous = ["a", "A", "j", "Au"];

    public static void Compare(Quantities reference, Quantities other, DiffReport report)
    {
        foreach (var (name, expected) in reference.Units)
            if (other.Units.TryGetValue(name, out string? found) && !AreSame(expected, found))
                report.Differs(name, $"the unit is '{found}' against the reference's '{expected}'", Cause);

        // One file's comments may say more than the other's. They disagree when each names a unit that the other lacks.
        var inReference = NamedIn(reference.Comments);
        var inOther = NamedIn(other.Comments);
        string OnlyIn(Dictionary<string, string> one, Dictionary<string, string> another) =>
            string.Join(", ", one.Keys.Except(another.Keys).Select(unit => one[unit]));
        if (OnlyIn(inReference, inOther) is [_, ..] lost && OnlyIn(inOther, inReference) is [_, ..] gained)
            report.Differs("units", $"the comments name {gained} against the reference's {lost}", Cause);
    }

    private static bool AreSame(string first, string second) =>
        string.IsNullOrWhiteSpace(first)
        || string.IsNullOrWhiteSpace(second)
        || Powers(first).SetEquals(Powers(second));

    /// <summary>The factors of a unit. All that follows a slash divides, as in J/K/mol, J/(mol K) and W/m-K.</summary>
    private static HashSet<(string Name, int Power)> Powers(string label)
    {
        string plain = label.Replace('⁻', '-').Replace('¹', '1').Replace('²', '2').Replace('³', '3');
        int slash = plain.IndexOf('/', StringComparison.Ordinal);
        var powers = new Dictionary<string, int>();
        foreach (Match factor in Factor().Matches(plain))
        {
            string name = Spelling(factor.Groups["name"].Value);
            var stated = factor.Groups["power"];
            int power = stated.Success ? int.Parse(stated.Value, CultureInfo.InvariantCulture) : 1;
            bool divides = slash >= 0 && factor.Index > slash;
            powers[name] = powers.GetValueOrDefault(name) + (divides ? -power : power);
        }

        return [.. powers.Select(entry => (entry.Key, entry.Value))];
    }

    /// <summary>The known units in some comments, each with the word that named it.</summary>
    private static Dictionary<string, string> NamedIn(List<string> comments) =>
        comments
            .SelectMany(comment => Factor().Matches(comment))
            .Select(factor => factor.Groups["name"].Value)
            .Where(word => !Ambiguous.Contains(word) && Known.Contains(Spelling(word)))
            .DistinctBy(Spelling)
            .ToDictionary(Spelling);

    private static string Spelling(string name) =>
        name.ToLowerInvariant() switch
        {
            "å" or "\u212B" or "a" or "ang" or "angstroms" => "angstrom",
            "au" => "bohr",
            "ha" => "hartree",
            "rydberg" => "ry",
            "kelvin" => "k",
            var other => other,
        };

    [GeneratedRegex(@"(?<name>\p{L}+)(\^|\*\*)?[{(]?(?<power>-?[0-9]{1,2})?")]
    private static partial Regex Factor();
}
