namespace Phonoplan.Harness;

/// <summary>How a plan stands to its golden file.</summary>
public enum Verdict
{
    /// <summary>Every value is within its tolerance.</summary>
    Matches,

    /// <summary>The plan ran, and a value differs.</summary>
    Differs,

    /// <summary>The plan did not reach its end, so nothing was compared.</summary>
    DidNotRun,

    /// <summary>The plan has no golden file.</summary>
    Missing,

    /// <summary>The golden file is not readable YAML.</summary>
    Unreadable,

    /// <summary>The golden file belongs to no plan.</summary>
    Orphaned,

    /// <summary>The golden file was written anew, or deleted as an orphan.</summary>
    Accepted,
}
