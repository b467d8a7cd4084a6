namespace Phonoplan.Formats.Text;

/// <summary>Opens what users hand us: plain or packed, in any usual encoding.</summary>
internal static class InputFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>The path itself, or its packed sibling, if one exists.</summary>
    public static string? Find(string path) =>
        File.Exists(path) ? path : Packing.Extensions.Select(extension => path + extension).FirstOrDefault(File.Exists);

    /// <summary>The file's bytes, unpacked. The packing is told from the content, not the name.</summary>
    public static Stream Open(string path)
    {
        var file = OpenRaw(path);
        return new GuardedStream(file.CanSeek ? Packing.Unpack(file) : file, file, path);
    }

    /// <summary>The file's text, decoded and with typographic blanks, minus signs and quotes made plain.</summary>
    public static TextReader OpenText(string path)
    {
        var bytes = Open(path);
        try
        {
            return new DecodedText(bytes, path);
        }
        catch
        {
            bytes.Dispose();
            throw;
        }
    }

    /// <summary>The file as it is on disk.</summary>
    public static FileStream OpenRaw(string path)
    {
        if (Directory.Exists(path))
            throw new InputException(path, 0, "this is a folder, not a file.", "name the file itself.");
        try
        {
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes);
            if (!file.CanSeek || file.Length <= Limits.FileBytes)
                return file;
            file.Dispose();
            throw TooLarge(path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(path, 0, "there is no such file.", "check the name and the working folder.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, 0, $"the file cannot be opened: {error.Message}", "check its permissions.");
        }
    }

    private static InputException TooLarge(string path) =>
        new(
            path,
            0,
            $"the file is larger than the limit of {Limits.FileBytes / 1_000_000_000} GB.",
            "check that it is the right file, or split the data."
        );

    /// <summary>Enforces the size limit, and turns a damaged archive into a refusal.</summary>
    private sealed class GuardedStream(Stream content, FileStream file, string path) : ForwardStream
    {
        private long total;

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read;
            try
            {
                read = content.Read(buffer, offset, count);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                throw Damaged();
            }

            total += read;
            if (total > Limits.FileBytes)
                throw TooLarge(path);
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                content.Dispose();
                file.Dispose();
            }

            base.Dispose(disposing);
        }

        private InputException Damaged() =>
            new(path, 0, "the file is truncated or damaged, and cannot be read to its end.", "copy or pack it again.");
    }
}
