using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Results;

/// <summary>The curves of band.yaml, gruneisen.yaml, thermal_properties.yaml and thermal_displacements.yaml.</summary>
internal static class YamlResults
{
    public static SavedResult Read(string path)
    {
        var root = YamlFile.Read(path);
        if (!root.IsMap)
            throw SavedResult.Unknown(path);
        if (root.Find("thermal_properties") is { } properties)
            return ThermalProperties(YamlModes.Rows(properties));
        if (root.Find("thermal_displacements") is { } displacements)
            return Displacements(YamlModes.Rows(displacements));
        if (!YamlModes.AreIn(root))
            throw SavedResult.Unknown(path);
        return SavedResult.Of(path, YamlModes.Read(root, withVectors: false));
    }

    private static Column ColumnOf(IReadOnlyList<YamlNode> rows, string key) =>
        new(key, [.. rows.Select(row => row[key].Real)]);

    private static SavedResult ThermalProperties(IReadOnlyList<YamlNode> rows) =>
        new(
            ResultKind.ThermalProperties,
            ColumnOf(rows, "temperature"),
            [ColumnOf(rows, "free_energy"), ColumnOf(rows, "entropy"), ColumnOf(rows, "heat_capacity")]
        );

    // An atom has three values, or one if they were projected on a direction.
    private static SavedResult Displacements(IReadOnlyList<YamlNode> rows)
    {
        var atoms = YamlModes.Rows(rows[0]["displacements"]);
        int axes = atoms[0].Reals().Length == 1 ? 1 : 3;
        int width = atoms.Count * axes;
        var table = rows.SelectMany(row => row["displacements"].Reals(width).ToArray()).ToList();
        return new(ResultKind.ThermalDisplacements, ColumnOf(rows, "temperature"), Column.Split(table, width, NameOf));

        string NameOf(int column)
        {
            string atom = FormattableString.Invariant($"atom_{column / axes + 1}");
            return axes == 1 ? atom : $"{atom}_{"xyz"[column % 3]}";
        }
    }
}
