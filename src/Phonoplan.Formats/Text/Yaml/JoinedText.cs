namespace Phonoplan.Formats.Text;

/// <summary>Pieces of text read one after another. Each is asked for only when the one before it has ended.</summary>
internal sealed class JoinedText(IEnumerable<string> pieces) : TextReader
{
    private readonly IEnumerator<string> remaining = pieces.GetEnumerator();
    private string piece = "";
    private int position;

    public override int Peek()
    {
        while (position == piece.Length)
        {
            if (!remaining.MoveNext())
                return -1;
            piece = remaining.Current;
            position = 0;
        }

        return piece[position];
    }

    public override int Read() => Peek() < 0 ? -1 : piece[position++];

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            remaining.Dispose();
        base.Dispose(disposing);
    }
}
