using Phonoplan.Formats;

namespace Phonoplan.Comparing;

/// <summary>Compares two files as physics: modes and force constants by their own rules, and all else number by number.</summary>
internal static class FileComparison
{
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
        var (reference, other, report) = (
            QuantityReader.Read(referencePath),
            QuantityReader.Read(otherPath),
            new DiffReport(tolerances)
        );
        if ((other.Fault ?? reference.Fault) is { } fault)
        {
            report.Differs("values", fault, "a calculation failed");
            return report;
        }

        foreach (var file in (Quantities[])[reference, other])
            file.Keep(isWanted ?? (_ => true));
        if (ModeList.IsIn(reference) && ModeList.IsIn(other))
            ModeComparison.Compare(reference, other, report);
        ConstantsComparison.Compare(reference, other, report);
        foreach (string name in reference.Numbers.Keys.Union(other.Numbers.Keys))
            if (report.BothHave(name, reference.Numbers.ContainsKey(name), other.Numbers.ContainsKey(name)))
                report.Hold(
                    name,
                    reference.Numbers[name],
                    Unwrapped(name, reference.Numbers[name], other.Numbers[name])
                );
        foreach (string name in reference.Texts.Keys.Union(other.Texts.Keys))
            if (report.BothHave(name, reference.Texts.ContainsKey(name), other.Texts.ContainsKey(name)))
                CompareTexts(name, reference.Texts[name], other.Texts[name], report);

        return report.Agreed.Count + report.Differences.Count > 0
            ? report
            : throw new InputException(
                referencePath,
                0,
                "the file holds nothing to compare.",
                "check that it is the right file, and complete."
            );
    }

    // Reduced positions are the same up to whole lattice vectors.
    private static Quantity Unwrapped(string name, Quantity reference, Quantity other) =>
        name.EndsWith("coordinates", StringComparison.Ordinal) && reference.Values.Length == other.Values.Length
            ? other with
            {
                Values =
                [
                    .. other.Values.Zip(reference.Values, (found, expected) => found - Math.Round(found - expected)),
                ],
            }
            : other;

    private static void CompareTexts(string name, List<string> reference, List<string> other, DiffReport report)
    {
        int same = reference
            .Zip(other)
            .TakeWhile(pair => pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase))
            .Count();
        string At(List<string> texts) =>
            same < texts.Count ? $"'{string.Concat(texts[same].Take(60).Where(c => !char.IsControl(c)))}'" : "nothing";
        if (same == Math.Max(reference.Count, other.Count))
            report.Agreed.Add((name, 0));
        else
            report.Differs(name, $"{At(other)} against the reference's {At(reference)}, at [{same + 1}]");
    }
}
