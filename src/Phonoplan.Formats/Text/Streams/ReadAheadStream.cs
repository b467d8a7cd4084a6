using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Phonoplan.Formats.Text;

/// <summary>
/// Unpacks on a thread of its own, a few blocks ahead of the parser, since the two take about as long.
/// </summary>
internal sealed class ReadAheadStream : ForwardStream
{
    private const int BlockBytes = 1 << 16;
    private const int BlocksAhead = 16;

    private readonly BlockingCollection<ArraySegment<byte>> blocks = new(BlocksAhead);
    private readonly Thread reader;
    private ExceptionDispatchInfo? failure;
    private ArraySegment<byte> current = [];

    public ReadAheadStream(Stream source)
    {
        reader = new(() => Fill(source)) { IsBackground = true };
        reader.Start();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (current.Count == 0 && !blocks.TryTake(out current, Timeout.Infinite))
        {
            failure?.Throw();
            return 0;
        }

        count = Math.Min(count, current.Count);
        current[..count].CopyTo(buffer, offset);
        current = current[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && reader.IsAlive)
        {
            blocks.CompleteAdding(); // Makes the thread's next Add throw.
            reader.Join();
        }

        base.Dispose(disposing);
    }

    private void Fill(Stream source)
    {
        try
        {
            while (true)
            {
                var block = new byte[BlockBytes];
                int count = source.Read(block);
                if (count == 0)
                    return;
                blocks.Add(new(block, 0, count));
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }
        finally
        {
            blocks.CompleteAdding();
        }
    }
}
