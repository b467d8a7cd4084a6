namespace Phonoplan;

/// <summary>The data or settings cannot give a right answer. Says why, and what to do about it.</summary>
/// <param name="cause">What is wrong, as a sentence that starts in lower case.</param>
/// <param name="fix">What the user should do next.</param>
public class RefusalException(string cause, string fix) : Exception
{
    /// <summary>What is wrong.</summary>
    public string Cause { get; } = cause;

    /// <summary>What to do next.</summary>
    public string Fix { get; } = fix;

    /// <summary>The choices that the fix speaks of.</summary>
    internal ImmutableArray<Remedy> Remedies { get; init; } = [];

    /// <inheritdoc/>
    public override string Message => $"{Cause}\n  fix: {Fix}";
}
