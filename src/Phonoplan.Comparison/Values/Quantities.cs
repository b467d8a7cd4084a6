namespace Phonoplan.Comparing;

/// <summary>
/// What a file holds, under names that are the same for every format. Each comparison takes out what it has dealt with.
/// </summary>
internal sealed class Quantities(string path)
{
    public string Path => path;

    public OrderedDictionary<string, Quantity> Numbers { get; } = [];

    public OrderedDictionary<string, List<string>> Texts { get; } = [];

    /// <summary>The units that the file states, each under its own key, such as unit.entropy.</summary>
    public OrderedDictionary<string, string> Units { get; } = [];

    /// <summary>The comment lines of a table, which may name units.</summary>
    public List<string> Comments { get; } = [];

    /// <summary>Set when a NaN kept the file from being read.</summary>
    public string? Fault { get; set; }

    public Quantity? Find(string name) => Numbers.GetValueOrDefault(name);

    public Quantity? Take(string name) => Numbers.Remove(name, out var quantity) ? quantity : null;

    public void AddText(string name, string text)
    {
        if (QuantityNames.IsUnit(name))
        {
            Units[name] = Units.TryGetValue(name, out string? earlier) ? $"{earlier}, {text}" : text;
            return;
        }

        Texts.TryAdd(name, []);
        Texts[name].Add(text);
    }

    public void Keep(Func<string, bool> isWanted)
    {
        string[] names = [.. Numbers.Keys, .. Texts.Keys, .. Units.Keys];
        foreach (string name in names.Where(name => !isWanted(name)))
        {
            Numbers.Remove(name);
            Texts.Remove(name);
            Units.Remove(name);
        }
    }
}
