namespace Phonoplan.Formats.Text;

/// <summary>
/// Wraps bytes in an xz container without compressing them, for small files whose usual name ends in .xz.
/// </summary>
/// <remarks>
/// The layout is that of the xz file format 1.0: one block of stored LZMA2 chunks, checked by CRC-32.
/// </remarks>
internal static class XzOutput
{
    private const int LargestChunk = 1 << 16;
    private const byte StoredChunk = 1;
    private const byte EndOfChunks = 0;
    private const uint CrcPolynomial = 0xedb88320;

    // These say that the check is CRC-32.
    private static readonly byte[] StreamFlags = [0, 1];

    // Its own size, no stated sizes, and one filter: LZMA2 (0x21) with a dictionary of 64 KiB. Zeros pad it.
    private static readonly byte[] BlockHeader = [2, 0, 0x21, 1, 8, 0, 0, 0];

    /// <summary>Turns a writer of a file into a writer of its .xz form.</summary>
    public static Action<Stream> Of(Action<Stream> write) =>
        stream =>
        {
            using var buffer = new MemoryStream();
            write(buffer);
            Wrap(buffer.ToArray(), stream);
        };

    private static void Wrap(byte[] content, Stream stream)
    {
        stream.Write([0xfd, .. "7zXZ\0"u8, .. Checked(StreamFlags)]);

        byte[] block = Block(content);
        stream.Write([.. Padded(block), .. Crc(content)]);

        // The index has one record: the size of the block with its check, and that of the content.
        byte[] index = Checked(Padded([0, 1, .. Varint(block.Length + sizeof(uint)), .. Varint(content.Length)]));
        stream.Write(index);

        byte[] footer = [.. LittleEndian((uint)index.Length / 4 - 1), .. StreamFlags];
        stream.Write([.. Crc(footer), .. footer, .. "YZ"u8]);
    }

    private static byte[] Block(byte[] content)
    {
        List<byte> block = [.. Checked(BlockHeader)];
        foreach (byte[] chunk in content.Chunk(LargestChunk))
        {
            int lastIndex = chunk.Length - 1;
            block.AddRange([StoredChunk, (byte)(lastIndex >> 8), (byte)lastIndex, .. chunk]);
        }

        return [.. block, EndOfChunks];
    }

    /// <summary>The bytes with zeros after them, up to a multiple of four.</summary>
    private static byte[] Padded(byte[] bytes) => [.. bytes, .. new byte[-bytes.Length & 3]];

    private static byte[] Checked(byte[] bytes) => [.. bytes, .. Crc(bytes)];

    private static byte[] Varint(int value) =>
        value < 0x80 ? [(byte)value] : [(byte)(value | 0x80), .. Varint(value >> 7)];

    private static byte[] LittleEndian(uint value) =>
        [(byte)value, (byte)(value >> 8), (byte)(value >> 16), (byte)(value >> 24)];

    private static byte[] Crc(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
                crc = (crc >> 1) ^ (crc & 1) * CrcPolynomial;
        }
        return LittleEndian(~crc);
    }
}
