namespace Phonoplan.Jobs;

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
