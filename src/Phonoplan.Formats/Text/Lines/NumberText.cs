using System.Globalization;

namespace Phonoplan.Formats.Text;

/// <summary>Numbers as people and Fortran write them. Only finite values pass.</summary>
internal static class NumberText
{
    private const NumberStyles Style = NumberStyles.Float;
    private const int LongestNumber = 100;
    private const int LongestShown = 40;

    /// <summary>Reads 1.5, 1.5e-3, 1.5D-3, Fortran's 1.5-100 and fractions such as 1/3.</summary>
    public static bool TryParse(ReadOnlySpan<char> word, out double value)
    {
        if (double.TryParse(word, Style, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        word = word.Trim();
        if (word.Length > LongestNumber)
            return false;
        int slash = word.IndexOf('/');
        if (slash > 0)
            return TryDivide(word[..slash], word[(slash + 1)..], out value);
        return double.TryParse(WithUsualExponent(word), Style, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>Reads a whole number, also when it is written 4.0.</summary>
    public static bool TryParse(ReadOnlySpan<char> word, out int value)
    {
        if (int.TryParse(word, NumberStyles.Integer, CultureInfo.InvariantCulture, out value))
            return true;
        if (!TryParse(word, out double real) || real != Math.Round(real) || Math.Abs(real) > int.MaxValue)
            return false;
        value = (int)real;
        return true;
    }

    public static bool IsNumber(ReadOnlySpan<char> word) => TryParse(word, out double _);

    /// <summary>Why a word is not a number, and what to do.</summary>
    public static (string Cause, string Fix) Explain(ReadOnlySpan<char> word, string kind, string what)
    {
        const string RunAgain = "look for a failed calculation, and run it again.";
        string shown = word.Length > LongestShown ? $"{word[..LongestShown]}…" : word.Trim().ToString();
        if (shown.Contains(',') && IsNumber(shown.Replace(',', '.')))
            return (
                $"{what} is written '{shown}', with a decimal comma.",
                "use a decimal point, and separate numbers with blanks."
            );
        if (shown.Contains("**", StringComparison.Ordinal))
            return ($"{what} overflowed its field: the program printed '{shown}'.", RunAgain);
        if (shown.TrimStart('+', '-', '.').ToUpperInvariant() is "NAN" or "INF" or "INFINITY")
            return ($"{what} is '{shown}', not a finite number.", RunAgain);
        return (
            $"{what} should be a {kind}, but is '{shown}'.",
            "correct the value, or look for something missing before it."
        );
    }

    private static bool TryDivide(ReadOnlySpan<char> above, ReadOnlySpan<char> below, out double value)
    {
        value = 0;
        if (below.Contains('/') || !TryParse(above, out double top) || !TryParse(below, out double bottom))
            return false;
        value = top / bottom;
        return double.IsFinite(value);
    }

    // Fortran writes D or Q for E, and drops the letter before a three-digit exponent. Null for any other word.
    private static string? WithUsualExponent(ReadOnlySpan<char> word)
    {
        int letter = word.IndexOfAny("dDqQ");
        if (letter > 0)
            return string.Concat(word[..letter], "e", word[(letter + 1)..]);
        bool hasBareExponent = word is [.., '+' or '-', >= '1' and <= '3', _, _] && word[..^4].Contains('.');
        return hasBareExponent ? string.Concat(word[..^4], "e", word[^4..]) : null;
    }
}
