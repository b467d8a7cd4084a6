namespace Phonoplan.Comparing;

/// <summary>A block of numbers from a file, in the file's unit. They may be NaN.</summary>
/// <param name="Values">Row by row; a complex number is two of them.</param>
/// <param name="Shape">The extents.</param>
internal sealed record Quantity(double[] Values, int[] Shape)
{
    /// <summary>What the file's format may have rounded away.</summary>
    public double Rounding { get; init; } = 1e-7;

    /// <summary>The place of a value, counted from 1.</summary>
    public string PlaceOf(int index)
    {
        var place = new int[Shape.Length];
        for (int axis = Shape.Length - 1; axis >= 0; axis--)
            (place[axis], index) = (index % Shape[axis] + 1, index / Shape[axis]);
        return Values.Length == 1 ? "" : $"[{string.Join(", ", place)}]";
    }
}

/// <summary>What a file holds, under names that are the same for every format. Each comparison takes out what it has dealt with.</summary>
internal sealed class Quantities(string path)
{
    public string Path => path;

    public OrderedDictionary<string, Quantity> Numbers { get; } = [];

    public OrderedDictionary<string, List<string>> Texts { get; } = [];

    /// <summary>Set when a NaN kept the file from being read.</summary>
    public string? Fault { get; set; }

    public Quantity? Take(string name) => Numbers.Remove(name, out var quantity) ? quantity : null;

    public void AddText(string name, string text)
    {
        Texts.TryAdd(name, []);
        Texts[name].Add(text);
    }

    public void Keep(Func<string, bool> isWanted)
    {
        foreach (string name in Numbers.Keys.Concat(Texts.Keys).Where(name => !isWanted(name)).ToList())
        {
            Numbers.Remove(name);
            Texts.Remove(name);
        }
    }
}
