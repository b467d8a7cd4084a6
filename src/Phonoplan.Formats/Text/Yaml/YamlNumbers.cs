using System.Globalization;

namespace Phonoplan.Formats.Text;

/// <summary>
/// Nested lists of numbers, held as one flat array so that a large file takes less memory than its text.
/// </summary>
internal sealed record YamlNumbers(string Path, int Line, string Name, ReadOnlyMemory<double> Values, YamlShape? Shape)
    : YamlNode(Path, Line, Name)
{
    private YamlNode[]? items;

    public override IReadOnlyList<YamlNode> Items => items ??= Split(Shape ?? throw Expected("a list"));

    public override string Text => Real.ToString("R", CultureInfo.InvariantCulture);

    public override double Real
    {
        get
        {
            if (Shape is not null)
                throw Expected("a single value");
            return Values.Span[0];
        }
    }

    public override ReadOnlySpan<double> Reals() => Values.Span;

    private YamlNode[] Split(YamlShape shape)
    {
        var parts = new YamlNode[shape.Count];
        int size = shape.Inner?.Size ?? 1;
        for (int i = 0; i < parts.Length; i++)
            parts[i] = new YamlNumbers(Path, Line, Name, Values.Slice(i * size, size), shape.Inner);
        return parts;
    }
}

/// <summary>The extent of a rectangular block of numbers; a single number has none.</summary>
internal sealed record YamlShape(int Count, YamlShape? Inner)
{
    public int Size { get; } = Count * (Inner?.Size ?? 1);
}
