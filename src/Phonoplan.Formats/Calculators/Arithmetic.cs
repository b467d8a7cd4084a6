using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The expressions that pw.x and ABINIT accept in place of a number: + − * / ^, parentheses and sqrt, without blanks.</summary>
internal static class Arithmetic
{
    // Also bounds the depth of the recursion.
    private const int Longest = 200;

    public static double Expression(this TextLine line, int word, string what) =>
        line.Word(word, what) is { Length: <= Longest } text
        && !NumberText.IsNumber(text)
        && Evaluate(text) is var value
        && double.IsFinite(value)
            ? value
            : line.Real(word, what);

    public static Vec3 Expressions(this TextLine line, int first, string what) =>
        new(line.Expression(first, what), line.Expression(first + 1, what), line.Expression(first + 2, what));

    /// <summary>Splits at the last operator of the lowest rank outside parentheses. NaN if the text is no expression.</summary>
    private static double Evaluate(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return double.NaN;
        if (LastOperator(text, "+-") is var sum and >= 0)
            return (sum == 0 ? 0 : Evaluate(text[..sum])) + (text[sum] == '+' ? 1 : -1) * Evaluate(text[(sum + 1)..]);
        if (LastOperator(text, "*/") is var product and >= 0)
            return text[product] == '*'
                ? Evaluate(text[..product]) * Evaluate(text[(product + 1)..])
                : Evaluate(text[..product]) / Evaluate(text[(product + 1)..]);
        if (LastOperator(text, "^") is var power and >= 0)
            return Math.Pow(Evaluate(text[..power]), Evaluate(text[(power + 1)..]));
        if (text.StartsWith("sqrt(", StringComparison.OrdinalIgnoreCase))
            return Math.Sqrt(Evaluate(text[4..]));
        if (text is ['(', .. var inner, ')'])
            return Evaluate(inner);
        return NumberText.TryParse(text, out double value) ? value : double.NaN;
    }

    private static int LastOperator(ReadOnlySpan<char> text, string operators)
    {
        for (int i = text.Length - 1, depth = 0; i >= 0; i--)
        {
            depth +=
                text[i] == ')' ? 1
                : text[i] == '(' ? -1
                : 0;
            bool isSignOfOperand = text[i] is '+' or '-' && i > 0 && "eEdD*/^".Contains(text[i - 1]);
            if (depth == 0 && operators.Contains(text[i]) && !isSignOfOperand)
                return i;
        }

        return -1;
    }
}
