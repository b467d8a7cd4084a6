using System.IO.Compression;

namespace Phonoplan.Formats.Text;

/// <summary>Writes files under temporary names and then renames them, so that nothing is ever half written.</summary>
internal static class AtomicFile
{
    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    public static void WriteText(string path, Action<TextOutput> write) => Write(path, TextOutput.Of(write));

    /// <summary>Replaces no file until all have been written. Missing folders are made, and a name ending in .gz is packed.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        var staged = new List<(string Temporary, string Path)>();
        string current = "";
        try
        {
            foreach (var (path, write) in files)
            {
                string folder = Path.GetDirectoryName(Path.GetFullPath(current = path))!;
                if (Directory.Exists(path))
                    throw new IOException("a folder has this name.");
                Directory.CreateDirectory(folder);
                staged.Add((Path.Combine(folder, $".{Path.GetFileName(path)}.{Path.GetRandomFileName()}.tmp"), path));
                using var file = new FileStream(
                    staged[^1].Temporary,
                    FileMode.CreateNew,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1 << 16
                );
                if (path.EndsWith(".gz", StringComparison.Ordinal))
                    Pack(file, write);
                else
                    write(file);
            }

            foreach (var (temporary, path) in staged)
                File.Move(temporary, current = path, overwrite: true);
            staged.Clear();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                current,
                0,
                $"the file cannot be written: {error.Message}",
                "check the folder's permissions and the free disk space."
            );
        }
        finally
        {
            foreach (var (temporary, _) in staged)
                if (File.Exists(temporary))
                    File.Delete(temporary);
        }
    }

    private static void Pack(Stream file, Action<Stream> write)
    {
        using var packed = new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true);
        write(packed);
    }
}
