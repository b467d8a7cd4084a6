namespace Phonoplan.Jobs;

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
