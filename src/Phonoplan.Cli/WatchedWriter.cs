using System.Text;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli;

/// <summary>A standard stream that notes its first failure and then falls silent.</summary>
/// <remarks>So a full disk under the log does not cost the calculation. A reader that leaves early, such as head,
/// is no failure: the console drops what it would have got.</remarks>
internal sealed class WatchedWriter(TextWriter inner) : TextWriter
{
    /// <summary>Why the stream cannot be written; null while it can.</summary>
    public string? Failure { get; private set; }

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        if (Failure is not null)
            return;
        try
        {
            inner.Write(value);
        }
        catch (Exception error) when (WriteFailure.ReasonOf(error) is { } reason)
        {
            Failure = reason;
        }
    }
}
