namespace Phonoplan.Jobs;

/// <summary>Where a job's words go. Only the command-line tool connects it to a console. Calls may come from several threads.</summary>
internal interface IJobLog
{
    void Write(MessageKind kind, string text);

    /// <summary>Reports that a fraction, from 0 to 1, of some long work is done.</summary>
    void Progress(string what, double fraction);
}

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
