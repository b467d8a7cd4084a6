namespace Phonoplan.Plans.Core;

/// <summary>What a message is for, which decides where it goes and whether --quiet drops it.</summary>
internal enum MessageKind
{
    /// <summary>The command's product, such as a BORN file. Always goes to stdout.</summary>
    Result,

    /// <summary>What was done and found. Goes to stdout unless quiet.</summary>
    Summary,

    /// <summary>Goes to stdout when verbose.</summary>
    Detail,

    /// <summary>A choice made for the user. Goes to stderr unless quiet.</summary>
    Notice,

    /// <summary>A reason to doubt the result. Always goes to stderr.</summary>
    Warning,
}

/// <summary>Where a job's words go. Only the command-line tool connects it to a console. Calls may come from several threads.</summary>
internal interface IJobLog
{
    void Write(MessageKind kind, string text);

    /// <summary>Reports that a fraction, from 0 to 1, of some long work is done.</summary>
    void Progress(string what, double fraction);
}

/// <summary>Keeps messages instead of showing them.</summary>
internal sealed class RecordedLog : IJobLog
{
    private ImmutableList<(MessageKind Kind, string Text)> messages = [];

    public IReadOnlyList<(MessageKind Kind, string Text)> Messages => messages;

    public void Write(MessageKind kind, string text) =>
        ImmutableInterlocked.Update(ref messages, list => list.Add((kind, text)));

    public void Progress(string what, double fraction) { }

    public override string ToString() => string.Join('\n', messages.Select(message => message.Text));
}
