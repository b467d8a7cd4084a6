using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// The expressions that pw.x and ABINIT accept in place of a number: + − * / ^, parentheses and sqrt, without blanks.
/// </summary>
internal static class Arithmetic
{
    // Also bounds the depth of the recursion.
    private const int Longest = 200;

    public static double Expression(this TextLine line, int word, string what)
    {
        string text = line.Word(word, what);
        bool mayBeExpression = text.Length <= Longest && !NumberText.IsNumber(text);
        double value = mayBeExpression ? Evaluate(text) : double.NaN;
        return double.IsFinite(value) ? value : line.Real(word, what);
    }

    public static Vec3 Expressions(this TextLine line, int first, string what) =>
        new(line.Expression(first, what), line.Expression(first + 1, what), line.Expression(first + 2, what));

    /// <summary>
    /// Splits at the last operator of the lowest rank outside parentheses. NaN if the text is no expression.
    /// </summary>
    private static double Evaluate(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
            return double.NaN;
        int at = LastOperator(text, "+-");
        if (at < 0)
            at = LastOperator(text, "*/");
        if (at < 0)
            at = LastOperator(text, "^");
        if (at >= 0)
        {
            bool isSign = at == 0 && text[at] is '+' or '-';
            return Apply(text[at], isSign ? 0 : Evaluate(text[..at]), Evaluate(text[(at + 1)..]));
        }
        if (text.StartsWith("sqrt(", StringComparison.OrdinalIgnoreCase))
            return Math.Sqrt(Evaluate(text["sqrt".Length..]));
        if (text is ['(', .. var inner, ')'])
            return Evaluate(inner);
        return NumberText.TryParse(text, out double value) ? value : double.NaN;
    }

    private static double Apply(char operation, double left, double right) =>
        operation switch
        {
            '+' => left + right,
            '-' => left - right,
            '*' => left * right,
            '/' => left / right,
            _ => Math.Pow(left, right),
        };

    private static int LastOperator(ReadOnlySpan<char> text, string operators)
    {
        int depth = 0;
        for (int i = text.Length - 1; i >= 0; i--)
        {
            if (text[i] == ')')
                depth++;
            else if (text[i] == '(')
                depth--;
            bool isSignOfOperand = text[i] is '+' or '-' && i > 0 && "eEdD*/^".Contains(text[i - 1]);
            if (depth == 0 && operators.Contains(text[i]) && !isSignOfOperand)
                return i;
        }

        return -1;
    }
}
