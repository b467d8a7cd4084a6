using System.Globalization;
using Phonoplan.Anharmonic;
using Phonoplan.Formats;
using Phonoplan.Formats.Conductivity;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>Keeps a merge without fc3 from using too few grid points.</summary>
/// <remarks>
/// Such a merge reduces its mesh by all rotations of the supercells. If fc3 had fewer, the stored linewidths are those
/// of more points, and the ones that the merge would read do not stand for the others.
/// </remarks>
internal static class StoredSymmetry
{
    private const string RotationsFact = "number of rotations";

    private const string Fix =
        $"put {StoredConstants.CubicName} back in the folder, as only it tells which points are equivalent. "
        + "If the linewidths were made with --noks, add that";

    /// <param name="path">The first file that the merge will read.</param>
    /// <param name="shards">The shards of the mesh.</param>
    /// <param name="broadening">The way of integrating, which is part of their names.</param>
    public static void RequireThatOfMesh(string path, LinewidthShards shards, Broadening broadening)
    {
        using var file = new Hdf5Input(path);
        if (OriginStore.Read(file) is { } record)
            RequireEnoughRotations(file, record, shards.Mesh);
        else if (!file.Has(ScatteringSignature.Dataset)) // A signature holds the number of points.
            RequireNoFurtherShard(Path.GetDirectoryName(Path.GetFullPath(path))!, shards, broadening);
    }

    private static void RequireEnoughRotations(Hdf5Input file, Origin record, ScatteringMesh mesh)
    {
        int assumed = mesh.Reduced.Rotations.Length;
        if (int.TryParse(record.Find(RotationsFact), CultureInfo.InvariantCulture, out int used) && used < assumed)
            throw file.Refuse(
                "these linewidths were made with less symmetry than the supercells have "
                    + $"({used} of {assumed} operations), so they are those of more grid points.",
                $"{Fix}."
            );
    }

    // The shards of another program do not state their symmetry, so a further point is the only sign of a lower one.
    private static void RequireNoFurtherShard(string folder, LinewidthShards shards, Broadening broadening)
    {
        var mesh = shards.Mesh;
        var present = Directory.EnumerateFiles(folder, "*.hdf5").Select(Path.GetFileName).ToHashSet();
        var allNumbers = Enumerable.Range(0, mesh.Grid.Zone.Addresses.Length);
        foreach (int number in allNumbers.Except(mesh.Points.Select(point => point.Number)))
        {
            var point = mesh.PointAt(number);
            string[] names = [shards.NameOf(point, broadening), shards.NameOf(point, broadening, band: 0)];
            if (Array.Find(names, present.Contains) is { } name)
                throw new InputException(
                    Path.Combine(folder, name),
                    0,
                    $"this shard is for none of the {mesh.Points.Length} points that the symmetry of the supercells "
                        + "leaves, so the linewidths may have been made with less symmetry.",
                    $"{Fix}; if this point was only an extra one, move its shard away."
                );
        }
    }
}
