using Phonoplan.Anharmonic;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Conductivity;

/// <summary>
/// phono3py's phonon-m….hdf5: the modes at every grid point, with each of the equally short forms of those on the
/// zone's surface.
/// </summary>
internal static class MeshModesFile
{
    public static string NameOf(ScatteringMesh mesh) => $"phonon{MeshFiles.Suffix(mesh)}.hdf5";

    public static void Write(Stream stream, ScatteringMesh mesh)
    {
        var addresses = mesh.Grid.Zone.Addresses.ToArray();
        var output = MeshFiles
            .Open(mesh.Reduced.Grid)
            .Add("grid_address", MeshFiles.Flatten(addresses), addresses.Length, 3)
            .Add("ir_grid_points", mesh.Points.Select(point => point.Number).ToArray())
            .Add("ir_grid_weights", mesh.Points.Select(point => point.Weight).ToArray());
        var modes = mesh.Ideal.Solve(
            [.. addresses.Select(address => mesh.Reduced.Grid.QAt(address))],
            new() { Eigenvectors = true }
        );
        ModeTables.Add(output, [(0, modes)], [addresses.Length], length: 1);
        var content = ExactDigest.Of(modes.AllFrequencies.ToArray());
        output.Add(LinewidthOrigin.OfModes(mesh).WithContent(content)).Write(stream);
    }

    /// <exception cref="InputException">
    /// The file holds the modes of another mesh or crystal, or edited ones.
    /// </exception>
    public static void RequireSameFrequencies(string path, ScatteringMesh mesh)
    {
        const string Fix = "leave out --read-phonon: the modes always come from fc2.";
        using var file = new Hdf5Input(path);
        double[] stored = file.Reals("frequency");
        int count = mesh.Grid.Zone.Addresses.Length;
        if (stored.Length != count * mesh.Bands)
            throw file.Refuse("these are the modes of another mesh or crystal.", Fix);
        for (int number = 0; number < count; number++)
        {
            var own = mesh.Modes.Frequencies(mesh.Grid.Zone.PointOf(number));
            for (int band = 0; band < own.Length; band++)
            {
                if (!LinewidthShards.IsSameFrequency(own[band], stored[number * mesh.Bands + band], mesh))
                    throw file.Refuse(
                        $"the frequencies at grid point {number} are not those of the force constants.",
                        Fix
                    );
            }
        }

        new StoredFile(path, OriginStore.Read(file), () => ExactDigest.Of(stored))
            .Judge(LinewidthOrigin.OfModes(mesh), canRebuild: false)
            .Reuses(Fix);
    }
}
