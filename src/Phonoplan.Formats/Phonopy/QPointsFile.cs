using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>QPOINTS: a count, then one q-point a line in reduced coordinates.</summary>
public static class QPointsFile
{
    /// <summary>Reads the q-points.</summary>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static ImmutableArray<Vec3> Read(string path)
    {
        using var source = TextSource.Open(path);
        var header = source.RequireContent("the number of q-points");
        int count = header.Integer(0, "the number of q-points");
        var points = new List<Vec3>();
        while (source.NextContent() is { } line)
            points.Add(Vec3.From(line.Reals(3, "a q-point")));
        return points.Count == count && count > 0
            ? [.. points]
            : throw header.Refuse(
                $"the file announces {count} q-points, but lists {points.Count}.",
                "start the file with the number of q-points."
            );
    }
}
