using Phonoplan.Formats;
using Phonoplan.Formats.Text;

namespace Phonoplan.Comparing;

/// <summary>Pairs the files of two folders by name.</summary>
internal static class FilePairs
{
    // Figures, pages, logs, scripts, settings, and the records of origin that lie beside text files.
    private static readonly string[] NotData = ".png .pdf .svg .html .log .md .py .sh .conf .origin".Split(' ');

    private static readonly EnumerationOptions AllDepths = new()
    {
        RecurseSubdirectories = true,
        IgnoreInaccessible = false,
        MaxRecursionDepth = 16, // Ends the search where links form a loop.
    };

    /// <summary>The data files in and below a folder, by their names within it.</summary>
    public static string[] Names(string folder)
    {
        try
        {
            var names = Directory
                .EnumerateFiles(folder, "*", AllDepths)
                .Where(path => !NotData.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
                .Select(path => Path.GetRelativePath(folder, path));
            return [.. names.Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = $"the folder cannot be searched: {error.Message}";
            throw new InputException(folder, 0, cause, "check its permissions.");
        }
    }

    /// <summary>The file of this name in a folder, packed or not, or else in phonopy's other format; or null.</summary>
    public static string? Find(string folder, string name)
    {
        string plain = Packing.PlainName(name);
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
