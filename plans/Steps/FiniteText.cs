using System.Globalization;
using System.Runtime.CompilerServices;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>An interpolated string that refuses NaN and infinity, as the writers of files do.</summary>
[InterpolatedStringHandler]
internal ref struct FiniteText(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    /// <summary>The text, if every number in it is finite.</summary>
    public static string Of(FiniteText interpolated) => interpolated.text.ToStringAndClear();

    public void AppendLiteral(string literal) => text.AppendLiteral(literal);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null)
    {
        if (value is double real && !double.IsFinite(real))
            throw FiniteNumbers.Refusal();
        text.AppendFormatted(value, alignment, format);
    }
}
