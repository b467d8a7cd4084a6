using System.Globalization;
using System.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Phonoplan.Harness;

/// <summary>The text of a golden file: plain YAML that any reader takes, with a point in every float.</summary>
public static class GoldenYaml
{
    private const string VersionKey = "golden_version";
    private const long Version = 1;
    private const int NumbersOnALine = 12;

    /// <summary>Writes a dictionary, or the public members of an object.</summary>
    /// <param name="value">What to write.</param>
    /// <param name="digits">Significant digits; by default as many as give the same number back.</param>
    public static string Format(object value, int? digits = null)
    {
        if (DataTree.Of(value) is not OrderedDictionary<string, object?> map)
            throw new ArgumentException("A golden file holds a dictionary or an object with members.", nameof(value));
        var text = new StringBuilder($"{VersionKey}: {Version}\n");
        WriteEntries(text, map, "", digits);
        return text.ToString();
    }

    /// <summary>Reads a golden file, or any YAML file of plain data.</summary>
    /// <exception cref="InvalidDataException">The file is not such YAML. The message gives the line.</exception>
    public static IReadOnlyDictionary<string, object?> Read(string path) => Parse(File.ReadAllText(path), path);

    internal static IReadOnlyDictionary<string, object?> Parse(string text, string source)
    {
        var parser = new Parser(new StringReader(text));
        try
        {
            parser.Consume<StreamStart>();
            object? root = parser.TryConsume<DocumentStart>(out _) ? ReadNode(parser, 0) : null;
            if (root is not OrderedDictionary<string, object?> map)
                throw new YamlException("the file holds no keys and values.");
            parser.Consume<DocumentEnd>();
            parser.Consume<StreamEnd>();
            if (map.Remove(VersionKey, out object? version) && version is not Version)
                throw new YamlException($"{VersionKey} is {version}, and this release reads {Version}.");
            return map;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            long line = (error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1;
            throw new InvalidDataException($"{source}:{Math.Max(line, 1)}: {error.Message}", error);
        }
    }

    internal static string Scalar(object? value, int? digits) =>
        value switch
        {
            null => "null",
            bool flag => flag ? "true" : "false",
            double number => Number(number, digits),
            string text => $"\"{string.Concat(text.Select(Escape))}\"",
            _ => DataTree.Text(value),
        };

    private static string Escape(char c) =>
        c switch
        {
            '"' or '\\' => $"\\{c}",
            '\n' => "\\n",
            '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFE' => $"\\u{(int)c:X4}",
            _ => char.IsControl(c) ? $"\\u{(int)c:X4}" : c.ToString(),
        };

    private static string Number(double number, int? digits)
    {
        if (double.IsNaN(number))
            return ".nan";
        if (double.IsInfinity(number))
            return number > 0 ? ".inf" : "-.inf";

        // Adding zero turns −0 into 0.
        string text = (number + 0.0).ToString(digits is null ? "R" : $"G{digits}", CultureInfo.InvariantCulture);
        string[] parts = text.Split('E');
        string mantissa = parts[0].Contains('.') ? parts[0] : $"{parts[0]}.0";
        return parts.Length > 1 ? $"{mantissa}e{parts[1]}" : mantissa;
    }

    private static void WriteEntries(
        StringBuilder text,
        OrderedDictionary<string, object?> map,
        string indent,
        int? digits
    )
    {
        foreach (var (key, value) in map)
        {
            bool isPlain =
                key.Length > 0
                && char.IsAsciiLetter(key[0])
                && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.');
            text.Append(indent).Append(isPlain ? key : Scalar(key, null)).Append(':');
            WriteValue(text, value, $"{indent}  ", digits);
        }
    }

    private static void WriteValue(StringBuilder text, object? value, string indent, int? digits)
    {
        switch (value)
        {
            case OrderedDictionary<string, object?> map:
                WriteEntries(text.Append(map.Count == 0 ? " {}\n" : "\n"), map, indent, digits);
                break;
            case List<object?> list
                when list.Exists(item => item is List<object?> or OrderedDictionary<string, object?>):
                text.Append('\n');
                foreach (object? item in list)
                    WriteItem(text, item, indent, digits);
                break;
            case List<object?> list:
                var lines = list.Select(item => Scalar(item, digits))
                    .Chunk(NumbersOnALine)
                    .Select(line => string.Join(", ", line));
                text.Append(" [").AppendJoin($",\n{indent}", lines).Append("]\n");
                break;
            default:
                text.Append(' ').Append(Scalar(value, digits)).Append('\n');
                break;
        }
    }

    // The item is written as if it were indented, and the dash then takes the place of a blank in its first line.
    private static void WriteItem(StringBuilder text, object? item, string indent, int? digits)
    {
        int dash = text.Length + indent.Length;
        if (item is OrderedDictionary<string, object?> { Count: > 0 } map)
            WriteEntries(text, map, $"{indent}  ", digits);
        else
            WriteValue(text.Append(indent).Append(' '), item, $"{indent}  ", digits);
        text[dash] = '-';
    }

    private static object? ReadNode(Parser parser, int depth)
    {
        var next = parser.Consume<ParsingEvent>();
        switch (next)
        {
            case Scalar scalar:
                return scalar.Style is ScalarStyle.Plain ? Plain(scalar.Value) : scalar.Value;
            case SequenceStart when depth < DataTree.MaxDepth:
                var list = new List<object?>();
                while (!parser.TryConsume<SequenceEnd>(out _))
                    list.Add(ReadNode(parser, depth + 1));
                return list;
            case MappingStart when depth < DataTree.MaxDepth:
                var map = new OrderedDictionary<string, object?>();
                while (!parser.TryConsume<MappingEnd>(out _))
                {
                    var key = parser.Consume<Scalar>();
                    if (!map.TryAdd(key.Value, ReadNode(parser, depth + 1)))
                        throw new YamlException(key.Start, key.End, $"the key '{key.Value}' is given twice.");
                }
                return map;
            default:
                throw new YamlException(
                    next.Start,
                    next.End,
                    $"aliases, and nesting deeper than {DataTree.MaxDepth}, are not read."
                );
        }
    }

    private static object? Plain(string text) =>
        text.ToLowerInvariant() switch
        {
            "" or "~" or "null" => null,
            "true" => true,
            "false" => false,
            ".nan" => double.NaN,
            ".inf" or "+.inf" => double.PositiveInfinity,
            "-.inf" => double.NegativeInfinity,
            _ => NumberOrText(text),
        };

    private static object NumberOrText(string text)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long integer))
            return integer;

        // .NET would also take words such as Infinity for numbers.
        bool hasDigit = text.Any(char.IsAsciiDigit);
        if (hasDigit && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        return text;
    }
}
