using System.IO.Compression;
using Phonoplan.Numerics;
using SharpCompress.Compressors.Xz;

namespace Phonoplan.Formats.Text;

/// <summary>Opens what users hand us: plain, gzip or xz, in any usual encoding.</summary>
internal static class InputFile
{
    /// <summary>The path itself, or its packed sibling, if one exists.</summary>
    public static string? Find(string path) => Array.Find([path, path + ".xz", path + ".gz"], File.Exists);

    /// <summary>The file's bytes, unpacked. The packing is told from the content, not the name.</summary>
    public static Stream Open(string path)
    {
        var file = OpenRaw(path);
        Span<byte> magic = stackalloc byte[6];
        if (!file.CanSeek)
            return new GuardedStream(file, file, path);
        magic = magic[..file.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        Stream content = magic switch
        {
            [0x1f, 0x8b, ..] => new GZipStream(file, CompressionMode.Decompress),
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0] => Unxz(file),
            _ => file,
        };
        return new GuardedStream(content, file, path);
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
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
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

    // A method of its own, so that the library loads only when a file needs it.
    private static Stream Unxz(Stream packed) =>
        Workers.Count > 1
            ? new ReadAheadStream(new XZStream(packed))
            : new BufferedStream(new XZStream(packed), 1 << 16);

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
            if (read == 0 && count > 0 && content is GZipStream && !EndsLikeGzip())
                throw Damaged();
            return total <= Limits.FileBytes ? read : throw TooLarge(path);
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

        // GZipStream ends quietly on a truncated file. A whole one closes with the length of its last member.
        private bool EndsLikeGzip()
        {
            Span<byte> size = stackalloc byte[4];
            return file.Length >= 18
                && RandomAccess.Read(file.SafeFileHandle, size, file.Length - 4) == 4
                && System.Buffers.Binary.BinaryPrimitives.ReadUInt32LittleEndian(size) <= total;
        }

        private InputException Damaged() =>
            new(path, 0, "the file is truncated or damaged, and cannot be read to its end.", "copy or pack it again.");
    }
}
