using System.Text;

namespace Phonoplan.Formats.Text;

/// <summary>
/// Decodes UTF-8, UTF-16, UTF-32 or Latin-1, and undoes what word processors do to blanks, minus signs and quotes.
/// </summary>
internal sealed class DecodedText : TextReader
{
    private const int Chunk = 1 << 15;

    private readonly Stream bytes;
    private readonly string path;
    private readonly Decoder decoder;
    private readonly byte[] input = new byte[Chunk];
    private readonly char[] text = new char[Chunk + 8];
    private int position;
    private int length;

    public DecodedText(Stream bytes, string path)
    {
        this.bytes = bytes;
        this.path = path;
        int count = bytes.ReadAtLeast(input, 4, throwOnEndOfStream: false);
        decoder = Detect(input.AsSpan(0, count)).GetDecoder();
        Decode(count);
    }

    /// <summary>The decoded text that has not been consumed yet; empty only at the end.</summary>
    public ReadOnlySpan<char> Ahead
    {
        get
        {
            while (position == length)
            {
                int count = bytes.Read(input, 0, Chunk);
                Decode(count);
                if (count == 0)
                    break;
            }
            return text.AsSpan(position, length - position);
        }
    }

    public void Consume(int count) => position += count;

    public override int Peek() => Ahead is [var next, ..] ? next : -1;

    public override int Read() => Ahead.IsEmpty ? -1 : text[position++];

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var ahead = Ahead;
        int count = Math.Min(ahead.Length, buffer.Length);
        ahead[..count].CopyTo(buffer);
        position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            bytes.Dispose();
        base.Dispose(disposing);
    }

    // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
    private static Encoding Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0xff, 0xfe, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Encoding.GetEncoding(
                Encoding.UTF8.CodePage,
                EncoderFallback.ReplacementFallback,
                new Latin1Fallback()
            ),
        };

    private static char Plain(char c) =>
        c switch
        {
            '\u00a0' or (>= '\u2000' and <= '\u200a') or '\u202f' or '\u3000' or '\u001a' or '\f' => ' ',
            '\u2212' or (>= '\u2010' and <= '\u2013') => '-',
            '\u2018' or '\u2019' => '\'',
            '\u201c' or '\u201d' => '"',
            _ => c,
        };

    private void Decode(int count)
    {
        position = 0;
        length = decoder.GetChars(input, 0, count, text, 0, flush: count == 0);
        var decoded = text.AsSpan(0, length);
        if (decoded.Contains('\0'))
            throw new InputException(
                path,
                0,
                "the file holds binary data, not text.",
                "check that it is the right file, and complete."
            );
        if (Ascii.IsValid(decoded) && !decoded.ContainsAny('\u001a', '\f'))
            return;
        length = 0;
        foreach (char c in decoded)
        {
            bool isInvisible = c is '\ufeff' or '\u200b'; // A byte-order mark, or a blank of no width.
            if (!isInvisible)
                text[length++] = Plain(c);
        }
    }

    /// <summary>Reads each byte that is not UTF-8 as Latin-1, with the dash and quotes of Windows-1252.</summary>
    private sealed class Latin1Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Pending();

        private sealed class Pending : DecoderFallbackBuffer
        {
            private byte[] unknown = [];
            private int next;

            public override int Remaining => unknown.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                unknown = bytesUnknown;
                next = 0;
                return true;
            }

            public override char GetNextChar() => Remaining == 0 ? '\0' : CharOf(unknown[next++]);

            public override bool MovePrevious()
            {
                if (next == 0)
                    return false;
                next--;
                return true;
            }

            private static char CharOf(byte code) =>
                code switch
                {
                    0x91 or 0x92 => '\'',
                    0x93 or 0x94 => '"',
                    0x96 => '-',
                    >= 0x80 and < 0xa0 => '\ufffd',
                    _ => (char)code,
                };
        }
    }
}
