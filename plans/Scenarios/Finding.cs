using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The outcome of a <see cref="ScenarioCheck"/>.</summary>
internal sealed record Finding(Verdict Verdict, string Message, IReadOnlyList<Mismatch> Mismatches)
{
    public static Finding Passed { get; } = new(Verdict.Matches, "", []);

    public static Finding DidNotRun(string reason) => new(Verdict.DidNotRun, reason, []);

    public static Finding Differs(string where, IReadOnlyList<Mismatch> mismatches) =>
        new(Verdict.Differs, string.Join('\n', [where, .. mismatches]), mismatches);
}
