using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>
/// One line of a check: a plan against its golden file, a check across plans, or a file that should not be there.
/// </summary>
internal sealed record CheckCase(string Name, Verdict Verdict, string Message)
{
    public PlanResult? Result { get; init; }

    public IReadOnlyList<Mismatch> Mismatches { get; init; } = [];

    public bool Passed => Verdict is Verdict.Matches or Verdict.Accepted;

    /// <summary>The time that the plan's steps took, shared ones included.</summary>
    public double Seconds => Result?.Steps.Sum(step => step.Duration.TotalSeconds) ?? 0;

    public string Status =>
        Verdict switch
        {
            Verdict.Matches => "passed",
            Verdict.DidNotRun => Result?.Error is CheckFailedException ? "broke a law" : "did not run",
            Verdict.Missing => "no golden file",
            _ => Verdict.ToString().ToLowerInvariant(),
        };
}
