using System.Numerics;
using System.Runtime.InteropServices;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Results;

/// <summary>Reads the modes of a YAML file: a band path, a mesh or a list of q-points.</summary>
internal static class YamlModes
{
    private const string Whole = "check that the file is complete, or write it again.";

    public static bool AreIn(YamlNode root) => root.IsMap && (root.Find("path") ?? root.Find("phonon")) is not null;

    /// <param name="root">The file.</param>
    /// <param name="withVectors">Whether to read eigenvectors and velocities, which are most of a file.</param>
    public static SavedModes Read(YamlNode root, bool withVectors)
    {
        var (points, lengths) = PointsAndSegmentLengths(root);
        var segments = lengths is null ? [] : Segments(root, points, lengths);
        var modes = ModesOf(points);
        int bands = modes.Count / points.Count;
        double[] frequencies = [.. modes.Select(mode => mode["frequency"].Real)];
        double[] distances = lengths is null ? [] : [.. points.Select(point => point["distance"].Real)];

        // What the first mode or point has, all must have.
        bool hasEigenvectors = withVectors && modes[0].Find("eigenvector") is not null;
        bool hasVelocities = withVectors && modes[0].Find("group_velocity") is not null;
        bool hasGruneisen = modes[0].Find("gruneisen") is not null;
        string weightKey = points[0].Find("multiplicity") is null ? "weight" : "multiplicity";
        bool hasWeights = points[0].Find(weightKey) is not null;
        return new([.. points.Select(point => point["q-position"].Vector)], frequencies)
        {
            Segments = segments,
            Distances = SavedModes.RunOn(distances, segments),
            Weights = hasWeights ? [.. points.Select(point => point[weightKey].Integer)] : [],
            EigenvectorTable = hasEigenvectors ? Eigenvectors(modes, bands) : null,
            VelocityTable = hasVelocities ? [.. modes.Select(mode => mode["group_velocity"].Vector)] : null,
            GruneisenTable = hasGruneisen ? [.. modes.Select(mode => Gruneisen(mode["gruneisen"]))] : null,
        };
    }

    /// <summary>The items of a list that must have some.</summary>
    public static IReadOnlyList<YamlNode> Rows(YamlNode list)
    {
        if (list.Items.Count == 0)
            throw list.Refuse($"'{list.Name}' is empty.", Whole);
        return list.Items;
    }

    // A path either nests the points in its segments, or says how many each one has. Other files have no lengths.
    private static (IReadOnlyList<YamlNode> Points, int[]? Lengths) PointsAndSegmentLengths(YamlNode root)
    {
        if (root.Find("path") is { } path)
        {
            var segments = Rows(path).Select(Points).ToList();
            return ([.. segments.SelectMany(segment => segment)], [.. segments.Select(segment => segment.Count)]);
        }

        var points = Points(root);
        if (root.Find("segment_nqpoint") is not { } stated)
            return (points, null);
        int[] lengths = [.. Rows(stated).Select(length => length.Integer)];
        if (lengths.Any(length => length < 1) || lengths.Sum(length => (long)length) != points.Count)
            throw stated.Refuse($"the segments do not add up to the {points.Count} q-points that follow.", Whole);
        return (points, lengths);
    }

    private static IReadOnlyList<YamlNode> Points(YamlNode owner)
    {
        var points = Rows(owner["phonon"]);
        if (owner.Find("nqpoint") is { } stated && stated.Integer != points.Count)
            throw stated.Refuse($"{stated.Integer} q-points are announced, but {points.Count} follow.", Whole);
        return points;
    }

    /// <summary>The entry of every band of every point.</summary>
    private static List<YamlNode> ModesOf(IReadOnlyList<YamlNode> points)
    {
        int bands = Rows(points[0]["band"]).Count;
        var modes = new List<YamlNode>();
        foreach (var point in points)
        {
            var own = point["band"].Items;
            if (own.Count != bands)
                throw point.Refuse($"this q-point has {own.Count} bands, but the first has {bands}.", Whole);
            modes.AddRange(own);
        }

        return modes;
    }

    // Each component is a pair of its real and imaginary parts.
    private static Complex[] Eigenvectors(List<YamlNode> modes, int bands)
    {
        var table = new List<Complex>();
        foreach (var mode in modes)
            table.AddRange(MemoryMarshal.Cast<double, Complex>(mode["eigenvector"].Reals(2L * bands)));
        return [.. table];
    }

    // Phonopy writes nan or inf where the parameter is undefined, as for an acoustic mode at Γ.
    private static double Gruneisen(YamlNode node) =>
        node is YamlScalar { Value: "nan" or "-nan" or ".nan" or "inf" or "-inf" or ".inf" or "-.inf" }
            ? double.NaN
            : node.Real;

    private static ImmutableArray<SavedSegment> Segments(YamlNode root, IReadOnlyList<YamlNode> points, int[] lengths)
    {
        var labels = root.Find("labels");
        bool HasPairForEachSegment(YamlNode list) =>
            list.Items.Count == lengths.Length && list.Items.All(pair => pair.Items.Count == 2);
        if (labels is not null && !HasPairForEachSegment(labels))
            throw labels.Refuse(
                $"there must be a pair of labels for each of the {lengths.Length} segments.",
                "mend the labels, or remove them."
            );

        var segments = new List<SavedSegment>();
        int first = 0;
        foreach (var (index, length) in lengths.Index())
        {
            int end = first + length;
            var from = points[first];
            var to = points[end - 1];

            // Old files keep the labels with the points.
            var pair = labels?.Items[index].Items;
            string fromLabel = (pair?[0] ?? from.Find("label"))?.Text ?? "";
            string toLabel = (pair?[1] ?? to.Find("label"))?.Text ?? "";
            segments.Add(new(first..end, from["q-position"].Vector, to["q-position"].Vector, fromLabel, toLabel));
            first = end;
        }

        return [.. segments];
    }
}
