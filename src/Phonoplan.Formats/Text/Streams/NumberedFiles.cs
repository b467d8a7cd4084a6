using System.Globalization;
using System.Text.RegularExpressions;

namespace Phonoplan.Formats.Text;

/// <summary>Undoes the alphabetical order of a shell's pattern, in which 1000 comes before 101.</summary>
internal static partial class NumberedFiles
{
    /// <summary>
    /// Names that differ only in their numbers and are in alphabetical order, sorted by those numbers.
    /// </summary>
    /// <remarks>Any other list was put in order by the user, and stays as it is.</remarks>
    public static IReadOnlyList<string> InOrder(IReadOnlyList<string> names, Action<string>? notice = null)
    {
        if (names.Count < 2 || !IsAlphabetical(names))
            return names;
        if (names.DistinctBy(name => Number().Replace(Packing.PlainName(name), "0")).Skip(1).Any())
            return names;
        string[] sorted = [.. names.OrderBy(NumbersIn, Comparer<double[]>.Create(Compare))];
        if (sorted.SequenceEqual(names))
            return names;
        notice?.Invoke($"The files are taken in the order of their numbers, from {sorted[0]} to {sorted[^1]}.");
        return sorted;
    }

    // Shells compare bytes in the C locale, and pass over punctuation in most others.
    private static bool IsAlphabetical(IReadOnlyList<string> names) =>
        IsRising(names) || IsRising([.. names.Select(name => string.Concat(name.Where(char.IsLetterOrDigit)))]);

    private static bool IsRising(IReadOnlyList<string> names) =>
        names.Zip(names.Skip(1), string.CompareOrdinal).All(order => order <= 0);

    private static double[] NumbersIn(string name) =>
        [.. Number().Matches(name).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture))];

    private static int Compare(double[] first, double[] second) => first.AsSpan().SequenceCompareTo(second);

    // A dash is a minus sign only after another separator, as in thermal_properties.yaml--2.
    [GeneratedRegex(@"((?<=^|[-_/=])-)?[0-9]+(\.[0-9]+)?")]
    private static partial Regex Number();
}
