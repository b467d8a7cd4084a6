namespace Phonoplan.Formats.Text;

/// <summary>What a table of numbers should hold.</summary>
/// <param name="Row">A row in words, such as "a volume with its energy".</param>
/// <param name="Width">The numbers in a row.</param>
internal sealed record TableShape(string Row, int Width)
{
    /// <summary>For each of the first columns, the names that a header may give it, in lower case.</summary>
    public string[][] Names { get; init; } = [];

    /// <summary>Whether the number of rows may come first, on a line of its own.</summary>
    public bool MayBeCounted { get; init; }
}
