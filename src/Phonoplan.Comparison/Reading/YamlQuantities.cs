using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>
/// Reads a YAML file. The values under one path of keys are joined, so a list of points with a list of bands gives one
/// block of frequencies.
/// </summary>
internal sealed class YamlQuantities
{
    // phonopy prints displacement matrices with five decimals, and most else with seven, ten or all that it has.
    private const double FiveDecimals = 1e-5;
    private const double TenDecimals = 1e-10;
    private const double AllDecimals = 1e-12;

    private readonly Quantities file;
    private readonly OrderedDictionary<string, Block> blocks = [];

    // The lengths of the lists around the node that is being visited.
    private readonly List<int> extents = [];

    private YamlQuantities(string path) => file = new(path);

    public static Quantities Read(string path)
    {
        var reader = new YamlQuantities(path);
        reader.Visit(YamlFile.Read(path), "", isListItem: false);
        foreach (var (key, block) in reader.blocks)
        {
            reader.file.Numbers[QuantityNames.Of(key)] = new([.. block.Values], block.Shape)
            {
                Rounding = RoundingOf(key, block.Values),
                HoldsScalars = block.HoldsScalars,
            };
        }

        return reader.file;
    }

    private static double RoundingOf(string key, List<double> values)
    {
        bool EndAfter(int decimals) => values.TrueForAll(value => Math.Round(value, decimals).Equals(value));

        if (key.Contains("displacement_matrices", StringComparison.Ordinal) && EndAfter(5))
            return FiveDecimals;
        if (EndAfter(7))
            return Quantity.TextRounding;
        return EndAfter(10) ? TenDecimals : AllDecimals;
    }

    private void Visit(YamlNode node, string key, bool isListItem)
    {
        if (QuantityNames.IsIgnored(key) || node.IsNull)
            return;
        if (node is YamlNumbers numbers)
            Add(key, numbers.Values.Span, numbers.Shape, isListItem);
        else if (node.IsMap)
        {
            foreach (var (name, value) in node.Entries)
                Visit(value, key == "" ? name : $"{key}.{name}", isListItem: false);
        }
        else if (node.IsList)
        {
            extents.Add(node.Items.Count);
            foreach (var item in node.Items)
                Visit(item, key, isListItem: true);
            extents.RemoveAt(extents.Count - 1);
        }
        else if (QuantityReader.TryParse(node.Text, out double value))
            Add(key, [value], null, isListItem);
        else
            file.AddText(QuantityNames.Of(key), node.Text);
    }

    private void Add(string key, ReadOnlySpan<double> values, YamlShape? inner, bool isListItem)
    {
        if (!blocks.TryGetValue(key, out var block))
        {
            List<int> shape = [.. extents];
            for (var level = inner; level is not null; level = level.Inner)
                shape.Add(level.Count);
            block = new([], [.. shape], HoldsScalars: inner is null && !isListItem);
            blocks[key] = block;
        }

        block.Values.AddRange(values);
    }

    private sealed record Block(List<double> Values, int[] Shape, bool HoldsScalars);
}
