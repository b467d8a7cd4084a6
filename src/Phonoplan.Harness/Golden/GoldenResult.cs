namespace Phonoplan.Harness;

/// <summary>The verdict on one golden file.</summary>
/// <param name="File">Its path.</param>
/// <param name="Verdict">The verdict.</param>
/// <param name="Result">The plan's result; null for an orphan.</param>
/// <param name="Mismatches">The keys that differ.</param>
/// <param name="Message">The reason in words; empty for a match.</param>
public sealed record GoldenResult(
    string File,
    Verdict Verdict,
    PlanResult? Result,
    IReadOnlyList<Mismatch> Mismatches,
    string Message
)
{
    /// <summary>Whether the file matches or was accepted.</summary>
    public bool Passed => Verdict is Verdict.Matches or Verdict.Accepted;
}
