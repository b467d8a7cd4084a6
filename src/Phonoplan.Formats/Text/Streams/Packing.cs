using System.Buffers.Binary;
using System.IO.Compression;
using Phonoplan.Numerics;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.LZMA;
using SharpCompress.Compressors.Xz;

namespace Phonoplan.Formats.Text;

/// <summary>Unpacks gzip, xz, bzip2 and lzma, with every stream of an archive. Reading a damaged one throws.</summary>
/// <remarks>Each format has a method of its own, so that its library loads only when a file needs it.</remarks>
internal static class Packing
{
    private const int LzmaHeaderBytes = 13;
    private const int BufferBytes = 1 << 16;

    /// <summary>The endings of packed files, in the order in which they are looked for.</summary>
    public static readonly string[] Extensions = [".xz", ".gz", ".bz2", ".lzma"];

    /// <summary>The name of a file without the ending of its packing: cell.xyz for cell.xyz.bz2.</summary>
    public static string PlainName(string name) =>
        Extensions.Contains(Path.GetExtension(name).ToLowerInvariant()) ? Path.ChangeExtension(name, null) : name;

    /// <summary>The content of a file that can seek. The packing is told from its first bytes, not its name.</summary>
    public static Stream Unpack(FileStream file)
    {
        Span<byte> start = stackalloc byte[LzmaHeaderBytes];
        start = start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        file.Position = 0;
        return start switch
        {
            [0x1f, 0x8b, ..] => new JoinedStream(Gzip(file)),
            [0xfd, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Ahead(Xz(file)),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..] => Ahead(Bzip2(file)),

            // lzma has no signature. These are its usual settings, and the top byte of a size that may be unknown.
            [0x5d, 0, .., 0 or 0xff] => Ahead(Lzma(file)),
            _ => file,
        };
    }

    private static Stream Ahead(IEnumerable<Stream> parts) =>
        Workers.Count > 1
            ? new ReadAheadStream(new JoinedStream(parts))
            : new BufferedStream(new JoinedStream(parts), BufferBytes);

    private static IEnumerable<Stream> Xz(FileStream file)
    {
        const int Alignment = 4;
        while (file.Position < file.Length)
        {
            yield return new XZStream(file);

            // Zero bytes may pad a stream, to a multiple of four.
            int next = file.ReadByte();
            while (next == 0)
                next = file.ReadByte();
            if (next > 0)
                file.Position--;
            if (file.Position % Alignment != 0)
                throw new InvalidDataException();
        }
    }

    private static IEnumerable<Stream> Bzip2(FileStream file)
    {
        while (file.Position < file.Length)
            yield return BZip2Stream.Create(
                new EndlessStream(file),
                SharpCompress.Compressors.CompressionMode.Decompress,
                decompressConcatenated: false
            );
    }

    private static IEnumerable<Stream> Lzma(FileStream file)
    {
        const int SettingsBytes = 5;
        var header = new byte[LzmaHeaderBytes];
        file.ReadExactly(header);
        long size = BinaryPrimitives.ReadInt64LittleEndian(header.AsSpan(SettingsBytes));
        yield return LzmaStream.Create(header[..SettingsBytes], new EndlessStream(file), -1, size);

        // The format holds one stream, so what follows it would be lost.
        if (file.Position < file.Length)
            throw new InvalidDataException();
    }

    // GZipStream ends quietly on a truncated file. A whole one closes with the length of its last member.
    private static IEnumerable<Stream> Gzip(FileStream file)
    {
        using var content = new CountedStream(new GZipStream(file, CompressionMode.Decompress, leaveOpen: true));
        yield return content;

        var lastLength = new byte[sizeof(uint)];
        file.Seek(-lastLength.Length, SeekOrigin.End);
        file.ReadExactly(lastLength);
        bool isOneWholeMember =
            content.Count > 0 && BinaryPrimitives.ReadUInt32LittleEndian(lastLength) == (uint)content.Count;
        if (!isOneWholeMember && !EndsBetweenMembers(file, content.Count))
            throw new InvalidDataException();
    }

    // A known member is put after the file. It unpacks only if the file ends where one of its own members does.
    private static bool EndsBetweenMembers(FileStream file, long contentBytes)
    {
        const int ProbeBytes = 4099;
        using var probe = new MemoryStream();
        using (var packer = new GZipStream(probe, CompressionLevel.Optimal, leaveOpen: true))
            packer.Write(new byte[ProbeBytes]);
        probe.Position = 0;
        file.Position = 0;
        using var both = new CountedStream(new GZipStream(new JoinedStream([file, probe]), CompressionMode.Decompress));
        both.CopyTo(Stream.Null);
        return both.Count == contentBytes + ProbeBytes;
    }

    private sealed class CountedStream(Stream source) : ForwardStream
    {
        public long Count { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = source.Read(buffer, offset, count);
            Count += read;
            return read;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                source.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>
    /// Throws at the end of the file, where a decoder would go on to invent data. It leaves the file open.
    /// </summary>
    private sealed class EndlessStream(FileStream file) : ForwardStream
    {
        public override int ReadByte()
        {
            int next = file.ReadByte();
            if (next < 0)
                throw new InvalidDataException();
            return next;
        }

        // One byte at a time, so that the file's position is where the decoder stopped.
        public override int Read(byte[] buffer, int offset, int count)
        {
            if (count == 0)
                return 0;
            buffer[offset] = (byte)ReadByte();
            return 1;
        }
    }
}
