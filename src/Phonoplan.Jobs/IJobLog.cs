namespace Phonoplan.Jobs;

/// <summary>
/// Where a job's words go. Only the command-line tool connects it to a console. Calls may come from several threads.
/// </summary>
internal interface IJobLog
{
    void Write(MessageKind kind, string text);

    /// <summary>Reports that a fraction, from 0 to 1, of some long work is done.</summary>
    void Progress(string what, double fraction);
}
