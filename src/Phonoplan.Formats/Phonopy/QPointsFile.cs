using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Phonopy;

/// <summary>QPOINTS: an optional count, then one q-point a line in reduced coordinates.</summary>
public static class QPointsFile
{
    private static readonly TableShape Shape = new("a q-point", 3) { MayBeCounted = true };

    /// <summary>Reads the q-points.</summary>
    /// <exception cref="InputException">The file is malformed.</exception>
    public static ImmutableArray<Vec3> Read(string path) => Read(path, null);

    internal static ImmutableArray<Vec3> Read(string path, Action<string>? notice)
    {
        var table = NumberTable.Read(path, Shape, notice);
        if (table.Count is { } count && count.Integer(0, "the number of q-points") != table.Rows.Length)
            throw count.Refuse(
                $"the file announces {count.Text} q-points, but lists {table.Rows.Length}.",
                "start the file with the number of q-points."
            );
        return [.. table.Rows.Select(row => Vec3.From(row.Values))];
    }
}
