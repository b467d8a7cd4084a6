using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Results;

/// <summary>Reads band.yaml, gruneisen.yaml, thermal_properties.yaml and thermal_displacements.yaml.</summary>
internal static class YamlResults
{
    private const string Whole = "check that the file is complete, or write it again.";

    public static SavedResult Read(string path)
    {
        var root = YamlFile.Read(path);
        if (!root.IsMap)
            throw SavedResult.Unknown(path);
        if (root.Find("thermal_properties") is { } properties)
            return ThermalProperties(Rows(properties));
        if (root.Find("thermal_displacements") is { } displacements)
            return Displacements(Rows(displacements));
        if (root.Find("path") is { } stretches)
        {
            var parts = Rows(stretches).Select(stretch => Points(stretch)).ToList();
            return Bands(root, [.. parts.SelectMany(part => part)], [.. parts.Select(part => part.Count)]);
        }

        if (root.Find("phonon") is null)
            throw SavedResult.Unknown(path);
        var points = Points(root);
        if (root.Find("segment_nqpoint") is { } counts)
            return Bands(root, points, [.. Rows(counts).Select(count => count.Integer)]);
        return HasGruneisen(points)
            ? SavedResult.OnMesh(PerMode(points, "frequency"), Gruneisen(points))
            : throw SavedResult.Unknown(path);
    }

    private static IReadOnlyList<YamlNode> Rows(YamlNode list) =>
        list.Items is { Count: > 0 } rows ? rows : throw list.Refuse($"'{list.Name}' is empty.", Whole);

    private static Column ColumnOf(IReadOnlyList<YamlNode> rows, string key) =>
        new(key, [.. rows.Select(row => Value(row[key]))]);

    // Phonopy writes nan where a quantity is undefined, such as the Grüneisen parameter of an acoustic mode at Γ.
    private static double Value(YamlNode node) =>
        node is YamlScalar { Value: "nan" or "-nan" or ".nan" or "inf" or "-inf" or ".inf" or "-.inf" }
        && node.Name is "gruneisen"
            ? double.NaN
            : node.Real;

    private static IReadOnlyList<YamlNode> Points(YamlNode owner)
    {
        var points = Rows(owner["phonon"]);
        return owner.Find("nqpoint") is { } stated && stated.Integer != points.Count
            ? throw stated.Refuse($"{stated.Integer} q-points are announced, but {points.Count} follow.", Whole)
            : points;
    }

    private static bool HasGruneisen(IReadOnlyList<YamlNode> points) =>
        Rows(points[0]["band"])[0].Find("gruneisen") is not null;

    private static double[] Gruneisen(IReadOnlyList<YamlNode> points) =>
        SavedResult.WithoutTranslations(
            PerMode(points, "gruneisen"),
            PerMode(points, "frequency"),
            [.. points.Select(point => point["q-position"].Vector)]
        );

    private static double[] PerMode(IReadOnlyList<YamlNode> points, string key)
    {
        int bands = Rows(points[0]["band"]).Count;
        return
        [
            .. points.SelectMany(point =>
                point["band"].Items.Count == bands
                    ? ColumnOf(point["band"].Items, key).Values
                    : throw point.Refuse(
                        $"this q-point has {point["band"].Items.Count} bands, but the first has {bands}.",
                        Whole
                    )
            ),
        ];
    }

    private static SavedResult Bands(YamlNode root, IReadOnlyList<YamlNode> points, int[] counts)
    {
        if (counts.Any(count => count < 1) || counts.Sum(count => (long)count) != points.Count)
            throw root["segment_nqpoint"]
                .Refuse($"the segments do not add up to the {points.Count} q-points that follow.", Whole);
        var labels = root.Find("labels")?.Items;
        if (labels is not null && (labels.Count != counts.Length || labels.Any(pair => pair.Items.Count != 2)))
            throw root["labels"]
                .Refuse(
                    $"there must be a pair of labels for each of the {counts.Length} segments.",
                    "mend the labels, or remove them."
                );

        var (segments, first) = (new List<SavedSegment>(), 0);
        foreach (var (index, count) in counts.Index())
        {
            var (from, to) = (points[first], points[first + count - 1]);
            segments.Add(
                new(
                    first..(first += count),
                    from["q-position"].Vector,
                    to["q-position"].Vector,
                    Label(from, 0),
                    Label(to, 1)
                )
            );

            // Old files keep the labels with the points.
            string Label(YamlNode point, int end) => (labels?[index].Items[end] ?? point.Find("label"))?.Text ?? "";
        }

        var (kind, table) = HasGruneisen(points)
            ? (ResultKind.GruneisenBands, Gruneisen(points))
            : (ResultKind.Bands, PerMode(points, "frequency"));
        return SavedResult.AlongPath(kind, ColumnOf(points, "distance").Values, table, [.. segments]);
    }

    private static SavedResult ThermalProperties(IReadOnlyList<YamlNode> rows) =>
        new(
            ResultKind.ThermalProperties,
            ColumnOf(rows, "temperature"),
            [ColumnOf(rows, "free_energy"), ColumnOf(rows, "entropy"), ColumnOf(rows, "heat_capacity")]
        );

    // An atom has three values, or one if they were projected on a direction.
    private static SavedResult Displacements(IReadOnlyList<YamlNode> rows)
    {
        var atoms = Rows(rows[0]["displacements"]);
        int axes = atoms[0].Reals().Length == 1 ? 1 : 3;
        var table = rows.SelectMany(row => row["displacements"].Reals(atoms.Count * axes).ToArray()).ToList();
        return new(
            ResultKind.ThermalDisplacements,
            ColumnOf(rows, "temperature"),
            Column.Split(table, atoms.Count * axes, column =>
                FormattableString.Invariant($"atom_{column / axes + 1}{(axes == 1 ? "" : $"_{"xyz"[column % 3]}")}")
            )
        );
    }
}
