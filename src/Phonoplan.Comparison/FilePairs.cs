using Phonoplan.Formats;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Pairs the files of two folders by name.</summary>
internal static class FilePairs
{
    private static readonly string[] NotData = [".png", ".pdf", ".svg", ".html", ".log", ".md", ".py", ".sh", ".conf"];

    /// <summary>The data files in and below a folder, by their names within it.</summary>
    public static string[] Names(string folder)
    {
        try
        {
            return
            [
                .. Directory
                    .EnumerateFiles(
                        folder,
                        "*",
                        new EnumerationOptions
                        {
                            RecurseSubdirectories = true,
                            IgnoreInaccessible = false,
                            MaxRecursionDepth = 16,
                        }
                    )
                    .Where(path => !NotData.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                    .Select(path => Path.GetRelativePath(folder, path))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                folder,
                0,
                $"the folder cannot be searched: {error.Message}",
                "check its permissions."
            );
        }
    }

    /// <summary>The file of this name in a folder: as it is, packed or unpacked, or in phonopy's other format. Null if there is none.</summary>
    public static string? Find(string folder, string name)
    {
        string plain = Path.GetExtension(name) is ".xz" or ".gz" ? name[..^3] : name;
        string twin = Path.GetFileName(plain) switch
        {
            "FORCE_CONSTANTS" => "force_constants.hdf5",
            "force_constants.hdf5" => "FORCE_CONSTANTS",
            "band.yaml" or "mesh.yaml" or "qpoints.yaml" => Path.GetFileNameWithoutExtension(plain) + ".hdf5",
            "band.hdf5" or "mesh.hdf5" or "qpoints.hdf5" => Path.GetFileNameWithoutExtension(plain) + ".yaml",
            var same => same,
        };
        string[] names = [name, plain, Path.Combine(Path.GetDirectoryName(plain)!, twin)];
        return names
            .Select(candidate => InputFile.Find(Path.Combine(folder, candidate)))
            .FirstOrDefault(path => path is not null);
    }
}
