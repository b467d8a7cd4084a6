using Phonoplan.Formats;

namespace Phonoplan.Comparing;

/// <summary>Compares two files as physics: modes and force constants by their own rules, the rest by number.</summary>
internal static class FileComparison
{
    private const int LongestQuote = 60;

    /// <param name="referencePath">The file that is taken as right.</param>
    /// <param name="otherPath">The file under test.</param>
    /// <param name="tolerances">How far they may lie apart.</param>
    /// <param name="isWanted">Picks quantities by name; by default all are compared.</param>
    /// <exception cref="InputException">A file cannot be read, or the reference holds nothing.</exception>
    public static DiffReport Compare(
        string referencePath,
        string otherPath,
        DiffTolerances tolerances,
        Func<string, bool>? isWanted = null
    )
    {
        var reference = QuantityReader.Read(referencePath);
        var other = QuantityReader.Read(otherPath);
        var report = new DiffReport(tolerances);
        if ((other.Fault ?? reference.Fault) is { } fault)
        {
            report.Differs("values", fault, "a calculation failed");
            return report;
        }

        if (isWanted is not null)
        {
            reference.Keep(isWanted);
            other.Keep(isWanted);
        }

        UnitLabels.Compare(reference, other, report);
        if (ModeList.IsIn(reference) && ModeList.IsIn(other))
            ModeComparison.Compare(reference, other, report);
        ConstantsComparison.Compare(reference, other, report);
        foreach (string name in reference.Numbers.Keys.Union(other.Numbers.Keys))
            if (report.BothHave(name, reference.Numbers.ContainsKey(name), other.Numbers.ContainsKey(name)))
                CompareNumbers(name, reference.Numbers[name], other.Numbers[name], report);
        foreach (string name in reference.Texts.Keys.Union(other.Texts.Keys))
            if (report.BothHave(name, reference.Texts.ContainsKey(name), other.Texts.ContainsKey(name)))
                CompareTexts(name, reference.Texts[name], other.Texts[name], report);

        if (report.Agreed.Count + report.Differences.Count == 0)
            throw new InputException(
                referencePath,
                0,
                "the file holds nothing to compare.",
                "check that it is the right file, and complete."
            );
        return report;
    }

    private static void CompareNumbers(string name, Quantity reference, Quantity other, DiffReport report)
    {
        // Reduced positions are the same up to whole lattice vectors.
        if (name.EndsWith("coordinates", StringComparison.Ordinal) && reference.Values.Length == other.Values.Length)
        {
            var nearest = other.Values.Zip(reference.Values, (found, expected) => found - Math.Round(found - expected));
            other = other with { Values = [.. nearest] };
        }

        report.Hold(name, reference, other);
    }

    private static void CompareTexts(string name, List<string> reference, List<string> other, DiffReport report)
    {
        int same = reference
            .Zip(other)
            .TakeWhile(pair => pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase))
            .Count();
        if (same == Math.Max(reference.Count, other.Count))
        {
            report.Agreed.Add((name, 0));
            return;
        }

        string what = $"{Quote(other, same)} against the reference's {Quote(reference, same)}, at [{same + 1}]";
        report.Differs(name, what);
    }

    private static string Quote(List<string> texts, int index)
    {
        if (index >= texts.Count)
            return "nothing";
        var printable = texts[index].Take(LongestQuote).Where(letter => !char.IsControl(letter));
        return $"'{string.Concat(printable)}'";
    }
}
