namespace Phonoplan.Harness;

/// <summary>One key that differs, at its worst place.</summary>
/// <param name="Key">The key, such as <c>bands.frequencies</c>.</param>
/// <param name="Path">The worst place, such as <c>bands.frequencies[3][5]</c>.</param>
/// <param name="Expected">The value expected there, as text.</param>
/// <param name="Actual">The value found there, as text.</param>
public sealed record Mismatch(string Key, string Path, string Expected, string Actual)
{
    /// <summary>
    /// For numbers, the difference at <see cref="Path"/>: the one that is furthest past its tolerance.
    /// </summary>
    public double? Error { get; init; }

    /// <summary>The difference that was allowed there.</summary>
    public double Allowed { get; init; }

    /// <summary>How many values of the key differ.</summary>
    public int Count { get; init; } = 1;

    /// <summary>For numbers, every expected and actual value of the key, in order.</summary>
    public IReadOnlyList<(double Expected, double Actual)> Values { get; init; } = [];

    /// <summary>The place, both values and the error.</summary>
    public override string ToString()
    {
        string place = Path == "" ? "the value" : Path;
        string values = $"{place}: expected {Expected}, got {Actual}";
        if (Error is null)
            return values;
        string error = FormattableString.Invariant($"worst error {Error:G3}, allowed {Allowed:G3}");
        return $"{values}; {error} ({Count} of {Values.Count} values differ)";
    }
}
