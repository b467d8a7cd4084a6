using System.Globalization;

namespace Phonoplan.Formats.Text;

/// <summary>Numbers as people and Fortran write them. Only finite values pass.</summary>
internal static class NumberText
{
    private const NumberStyles Style = NumberStyles.Float;

    /// <summary>Reads 1.5, 1.5e-3, 1.5D-3, Fortran's 1.5-100 and fractions such as 1/3.</summary>
    public static bool TryParse(ReadOnlySpan<char> word, out double value)
    {
        if (double.TryParse(word, Style, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        word = word.Trim();
        if (word.Length > 100)
            return false;
        if (word.IndexOf('/') is var slash and > 0)
            return !word[(slash + 1)..].Contains('/')
                && TryParse(word[..slash], out double top)
                && TryParse(word[(slash + 1)..], out double bottom)
                && double.IsFinite(value = top / bottom);

        // Fortran writes D or Q for E, and drops the letter before a three-digit exponent.
        string? usual =
            word.IndexOfAny("dDqQ") is var letter and > 0 ? string.Concat(word[..letter], "e", word[(letter + 1)..])
            : word is [.., '+' or '-', >= '1' and <= '3', _, _] && word[..^4].Contains('.')
                ? string.Concat(word[..^4], "e", word[^4..])
            : null;
        return double.TryParse(usual, Style, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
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
        string shown = word.Length > 40 ? $"{word[..40]}…" : word.Trim().ToString();
        if (shown.Contains(',') && IsNumber(shown.Replace(',', '.')))
            return (
                $"{what} is written '{shown}', with a decimal comma.",
                "use a decimal point, and separate numbers with blanks."
            );
        if (shown.Contains("**", StringComparison.Ordinal))
            return (
                $"{what} overflowed its field: the program printed '{shown}'.",
                "look for a failed calculation, and run it again."
            );
        if (shown.TrimStart('+', '-', '.').ToUpperInvariant() is "NAN" or "INF" or "INFINITY")
            return ($"{what} is '{shown}', not a finite number.", "look for a failed calculation, and run it again.");
        return (
            $"{what} should be a {kind}, but is '{shown}'.",
            "correct the value, or look for something missing before it."
        );
    }
}
