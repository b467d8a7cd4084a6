namespace Phonoplan.Formats.Text;

/// <summary>Streams read one after another. Each is asked for only when the one before it has ended.</summary>
internal sealed class JoinedStream(IEnumerable<Stream> streams) : ForwardStream
{
    private readonly IEnumerator<Stream> parts = streams.GetEnumerator();
    private Stream current = Null;

    public override int Read(byte[] buffer, int offset, int count)
    {
        while (true)
        {
            int read = current.Read(buffer, offset, count);
            if (read > 0 || count == 0)
                return read;
            current = Null;
            if (!parts.MoveNext())
                return 0;
            current = parts.Current;
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            parts.Dispose();
        base.Dispose(disposing);
    }
}
