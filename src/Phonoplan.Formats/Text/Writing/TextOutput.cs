using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Text;

/// <summary>
/// Streams UTF-8 text with LF line ends and culture-invariant numbers: <c>output.Line($"x: {x,12:F6}")</c>.
/// </summary>
/// <remarks>
/// A double without a format is written in full as a YAML float.
/// A vector is three numbers: <c>{v,12:F6}</c> with blanks between them, <c>{v,12:[F6]}</c> as a YAML list.
/// Wrap users' text in <see cref="Quote"/>.
/// NaN and infinity are refused, unless they go through <see cref="FloatOrUndefined"/>.
/// </remarks>
internal sealed class TextOutput(Stream stream) : IDisposable
{
    // Within these bounds, the whole part and the decimals of a number each fit a long.
    private const int MostFastDecimals = 15;
    private const double LargestFastValue = 1e15;

    private readonly StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 14, leaveOpen: true);

    /// <summary>Turns a writer of text into a writer of a stream.</summary>
    public static Action<Stream> Of(Action<TextOutput> write) =>
        stream =>
        {
            using var output = new TextOutput(stream);
            write(output);
        };

    /// <summary>What a writer writes, as a string.</summary>
    public static string Capture(Action<TextOutput> write)
    {
        using var bytes = new MemoryStream();
        Of(write)(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    /// <summary>Any text as a double-quoted YAML scalar on one line.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char c in text)
        {
            if (c is '"' or '\\')
                quoted.Append('\\').Append(c);
            else if (char.IsControl(c) || c is '\u2028' or '\u2029' or >= '\ufffe')
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                quoted.Append(c);
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>
    /// The shortest text that reads back as the same double, with the point that PyYAML needs: 1.0e-05.
    /// </summary>
    public static string Float(double value)
    {
        if (!double.IsFinite(value))
            throw FiniteNumbers.Refusal();
        string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        string mantissa = parts[0].Contains('.') ? parts[0] : parts[0] + ".0";
        return parts.Length > 1 ? $"{mantissa}e{parts[1]}" : mantissa;
    }

    /// <summary>The same for a quantity that may have no value, such as the scatter of one sample.</summary>
    public static string FloatOrUndefined(double value) =>
        value switch
        {
            double.NaN => ".nan",
            double.PositiveInfinity => ".inf",
            double.NegativeInfinity => "-.inf",
            _ => Float(value),
        };

    public void Write(string text) => writer.Write(text);

    public void Line(string text = "")
    {
        writer.Write(text);
        writer.Write('\n');
    }

#pragma warning disable CA1822 // The handler has already written the text through this instance.
    public void Write([InterpolatedStringHandlerArgument("")] Handler text) { }
#pragma warning restore CA1822

    public void Line([InterpolatedStringHandlerArgument("")] Handler text) => writer.Write('\n');

    /// <summary>A matrix as three YAML list items, each after the given indentation.</summary>
    public void Rows(string indent, Mat3 matrix, int width = 18, string format = "[F15]")
    {
        for (int row = 0; row < 3; row++)
        {
            Write($"{indent}- ");
            Vector(matrix[row], width, format);
            Line();
        }
    }

    public void Dispose() => writer.Dispose();

    private void Pad(ReadOnlySpan<char> text, int width)
    {
        for (int i = text.Length; i < width; i++)
            writer.Write(' ');
        writer.Write(text);
        for (int i = text.Length; i < -width; i++)
            writer.Write(' ');
    }

    private void Vector(Vec3 value, int width, ReadOnlySpan<char> format)
    {
        bool isList = format is ['[', .., ']'];
        if (isList)
            writer.Write("[ ");
        for (int axis = 0; axis < 3; axis++)
        {
            if (axis > 0)
                writer.Write(isList ? ", " : " ");
            Real(value[axis], width, isList ? format[1..^1] : format);
        }

        if (isList)
            writer.Write(" ]");
    }

    private void Real(double value, int width, ReadOnlySpan<char> format)
    {
        Span<char> digits = stackalloc char[48];
        int decimals = format switch
        {
            ['F', var d] => d - '0',
            ['F', '1', var d] => 10 + d - '0',
            _ => -1,
        };
        if (format.IsEmpty || !double.IsFinite(value))
            Pad(Float(value), width);
        else if (decimals is >= 1 and <= MostFastDecimals && Math.Abs(value) < LargestFastValue)
            Pad(Fixed(value, decimals, digits), width);
        else if (format[0] == 'e')
            Pad(Scientific(value, int.Parse(format[1..], CultureInfo.InvariantCulture)), width);
        else
            Pad((value + 0.0).ToString(format.ToString(), CultureInfo.InvariantCulture), width); // −0 + 0 is 0.
    }

    private static string Scientific(double value, int decimals) =>
        value.ToString($"0.{new string('0', decimals)}e+00", CultureInfo.InvariantCulture);

    // Several times faster than the runtime's exact conversion, from which it can differ by one in a fifteenth decimal.
    private static ReadOnlySpan<char> Fixed(double value, int decimals, Span<char> digits)
    {
        long scale = 1;
        long whole = (long)Math.Abs(value);
        for (int i = 0; i < decimals; i++)
            scale *= 10;
        long fraction = (long)Math.Round((Math.Abs(value) - whole) * scale);
        if (fraction == scale)
        {
            whole++;
            fraction = 0;
        }

        // The digits are filled in from the right.
        bool isNegative = value < 0 && (whole != 0 || fraction != 0);
        int at = digits.Length;
        for (int i = 0; i < decimals; i++, fraction /= 10)
            digits[--at] = (char)('0' + fraction % 10);
        digits[--at] = '.';
        do
        {
            digits[--at] = (char)('0' + whole % 10);
            whole /= 10;
        } while (whole > 0);
        if (isNegative)
            digits[--at] = '-';
        return digits[at..];
    }

    /// <summary>Writes each part of an interpolated string straight to the stream.</summary>
    [InterpolatedStringHandler]
    internal readonly ref struct Handler
    {
        private readonly TextOutput output;

        public Handler(int literalLength, int formattedCount, TextOutput output) => this.output = output;

        public void AppendLiteral(string text) => output.writer.Write(text);

        public void AppendFormatted(string? text, int alignment = 0, string? format = null) =>
            output.Pad(text, alignment);

        public void AppendFormatted(double value, int alignment = 0, string? format = null) =>
            output.Real(value, alignment, format);

        public void AppendFormatted(Vec3 value, int alignment = 0, string? format = null) =>
            output.Vector(value, alignment, format);

        public void AppendFormatted(Int3 value, int alignment = 0, string? format = null) =>
            output.Vector(value, alignment, format is "[]" ? "[F0]" : "F0");

        public void AppendFormatted(int value, int alignment = 0, string? format = null) =>
            output.Pad(value.ToString(format, CultureInfo.InvariantCulture), alignment);

        public void AppendFormatted(bool value) => output.writer.Write(value ? "true" : "false");

        public void AppendFormatted<T>(T value, int alignment = 0, string? format = null)
        {
            if (value is double real && !double.IsFinite(real))
                throw FiniteNumbers.Refusal();
            string? text = value is IFormattable number
                ? number.ToString(format, CultureInfo.InvariantCulture)
                : value?.ToString();
            output.Pad(text, alignment);
        }
    }
}
