namespace Phonoplan.Formats.Polymlp;

/// <summary>Wraps bytes in an xz container without compressing them, for small files whose usual name ends in .xz.</summary>
/// <remarks>The layout is that of the xz file format 1.0: one block of stored LZMA2 chunks, checked by CRC-32.</remarks>
internal static class XzOutput
{
    private const int LargestChunk = 1 << 16;

    /// <summary>Turns a writer of a file into a writer of its .xz form.</summary>
    public static Action<Stream> Of(Action<Stream> write) =>
        stream =>
        {
            using var buffer = new MemoryStream();
            write(buffer);
            byte[] content = buffer.ToArray(),
                flags = [0, 1];
            List<byte> block = [.. Checked([2, 0, 0x21, 1, 8, 0, 0, 0])];
            foreach (byte[] chunk in content.Chunk(LargestChunk))
                block.AddRange([1, (byte)((chunk.Length - 1) >> 8), (byte)(chunk.Length - 1), .. chunk]);
            block.Add(0);
            byte[] index = Checked(Padded([0, 1, .. Varint(block.Count + sizeof(uint)), .. Varint(content.Length)]));
            byte[] footer = [.. LittleEndian((uint)index.Length / 4 - 1), .. flags];
            stream.Write([
                0xfd,
                .. "7zXZ\0"u8,
                .. Checked(flags),
                .. Padded([.. block]),
                .. Crc(content),
                .. index,
                .. Crc(footer),
                .. footer,
                .. "YZ"u8,
            ]);
        };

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
                crc = (crc >> 1) ^ (crc & 1) * 0xedb88320;
        }
        return LittleEndian(~crc);
    }
}
