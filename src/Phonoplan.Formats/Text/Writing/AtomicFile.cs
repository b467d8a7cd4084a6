using System.IO.Compression;

namespace Phonoplan.Formats.Text;

/// <summary>Writes files under temporary names and then renames them, so that nothing is ever half written.</summary>
internal static class AtomicFile
{
    private const int BufferBytes = 1 << 16;

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    public static void WriteText(string path, Action<TextOutput> write) => Write(path, TextOutput.Of(write));

    /// <summary>Replaces no file until all have been written.</summary>
    /// <remarks>Missing folders are made, and a name ending in .gz is packed.</remarks>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> files)
    {
        var staged = new List<(string Temporary, string Path)>();
        string current = "";
        try
        {
            foreach (var (path, write) in files)
            {
                current = path;
                if (Directory.Exists(path))
                    throw new IOException("a folder has this name.");
                Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
                string temporary = Temporaries.Beside(path);
                staged.Add((temporary, path));
                Fill(temporary, write, isPacked: path.EndsWith(".gz", StringComparison.Ordinal));
            }

            foreach (var (temporary, path) in staged)
            {
                current = path;
                File.Move(temporary, path, overwrite: true);
            }

            staged.Clear();
        }
        catch (Exception error) when (WriteFailure.ReasonOf(error) is { } reason)
        {
            throw new InputException(current, 0, $"the file cannot be written: {reason}", WriteFailure.Fix);
        }
        finally
        {
            foreach (var (temporary, _) in staged)
                Temporaries.Delete(temporary);
        }
    }

    private static void Fill(string path, Action<Stream> write, bool isPacked)
    {
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferBytes);
        using var packed = isPacked ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true) : null;
        write(packed ?? (Stream)file);
    }
}
