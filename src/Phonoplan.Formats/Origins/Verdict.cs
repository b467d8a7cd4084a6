namespace Phonoplan.Formats.Origins;

/// <summary>What a run does with a stored file.</summary>
internal enum Decision
{
    Reuse,
    Rebuild,
    Refuse,
}

/// <summary>The judgement of a stored file.</summary>
/// <param name="Path">The file.</param>
/// <param name="Decision">What to do.</param>
/// <param name="Reason">A clause to follow the file's name: why it is not reused, or a doubt if it is.</param>
internal sealed record Verdict(string Path, Decision Decision, string? Reason = null)
{
    /// <summary>Whether the file is as it was written, and its record has and matches every fact of the run.</summary>
    public bool IsTraced { get; init; }

    /// <summary>A clause to follow the name of a reused file: what the user should know, but need not doubt.</summary>
    public string? Remark { get; init; }

    /// <summary>Whether the file is to be used. Throws if it is refused.</summary>
    /// <param name="fix">What the user should do about a refusal.</param>
    public bool Reuses(string fix)
    {
        if (Decision == Decision.Refuse)
            throw new InputException(Path, 0, $"this file {Reason}.", fix);
        return Decision == Decision.Reuse;
    }
}
