namespace Phonoplan.Options;

/// <summary>How many words follow a flag.</summary>
internal enum Arity
{
    None,
    One,

    /// <summary>One word, and then any that hold only numbers, so that a file name may follow.</summary>
    Numbers,

    /// <summary>Every word up to the next flag.</summary>
    Many,

    /// <summary>The next word if it names an HTML page. An input that follows is thus never overwritten.</summary>
    Page,
}
