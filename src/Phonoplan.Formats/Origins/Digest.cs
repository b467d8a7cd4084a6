using System.Globalization;

namespace Phonoplan.Formats.Origins;

/// <summary>A few numbers that stand for many: their count, and their projections on two fixed directions.</summary>
/// <remarks>
/// A hash would change with the last bit, and so with the processor or a passage through a text file. A projection
/// moves only as far as the values do, so digests are compared within a tolerance. The directions have no symmetry
/// and no weight near zero: a change of one value, or of their order, shows in both.
/// </remarks>
/// <param name="Count">The number of values.</param>
/// <param name="First">The projection on the first direction.</param>
/// <param name="Second">The projection on the second.</param>
/// <param name="Tolerance">How far harmless rounding can move either.</param>
internal readonly record struct Digest(long Count, double First, double Second, double Tolerance)
{
    private const string Mark = "digest";

    /// <param name="values">The values. Those that are not finite count as a fixed number.</param>
    /// <param name="resolution">The change in each value that means nothing, such as its last printed decimal.</param>
    public static Digest Of(ReadOnlySpan<double> values, double resolution = 0) =>
        new DigestBuilder().Add(values).Finish(resolution);

    /// <summary>Reads what <see cref="ToString"/> wrote; null for any other text.</summary>
    public static Digest? Parse(string text)
    {
        if (text.Split(' ') is not [Mark, _, _, _, _] words)
            return null;
        var numbers = new double[4];
        for (int i = 0; i < numbers.Length; i++)
        {
            if (!double.TryParse(words[i + 1], NumberStyles.Float, CultureInfo.InvariantCulture, out numbers[i]))
                return null;
        }

        return new((long)numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    public bool Matches(Digest other)
    {
        double allowed = Math.Max(Tolerance, other.Tolerance);
        return Count == other.Count
            && Math.Abs(First - other.First) <= allowed
            && Math.Abs(Second - other.Second) <= allowed;
    }

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Mark} {Count} {First:G14} {Second:G14} {Tolerance:G2}");
}
