using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Cli.Commands;

/// <summary>What check prints.</summary>
internal static class CheckOutput
{
    public static void Show(ScenarioResult result, IJobLog log)
    {
        string verdict = result.Passed ? "ok  " : "FAIL";
        string tally = $"{result.Cases.Count(item => item.Passed)} of {result.Cases.Count} passed";
        string time = FormattableString.Invariant($"{result.Seconds:F2} s");
        log.Write(MessageKind.Summary, $"{verdict} {result.Name}: {tally} ({time})");
        foreach (var item in result.Cases)
        {
            string details = item.Message == "" ? "" : $"\n{item.Message}".ReplaceLineEndings("\n      ");
            log.Write(KindOf(item), $"  {item.Status}: {result.Name}: {item.Name}{details}");
        }
    }

    /// <summary>Says how much of a graph was covered, and returns a failed case for each gap.</summary>
    public static ScenarioResult Show(Coverage coverage, IJobLog log)
    {
        static CheckCase Gap(object name, string kind) =>
            new($"{name}", Verdict.DidNotRun, $"no plan takes this {kind}");
        CheckCase[] gaps =
        [
            .. coverage.MissedSteps.Select(step => Gap(step, "step")),
            .. coverage.Missed.Select(edge => Gap(edge, "edge")),
        ];
        log.Write(MessageKind.Summary, $"{coverage}.");
        foreach (var gap in gaps)
            log.Write(MessageKind.Detail, $"  not taken: {gap.Name}");
        return new($"{coverage.Name} graph", Scenario: null, gaps, Plans: [], Seconds: 0);
    }

    /// <summary>Prints the count of each outcome, and returns that line.</summary>
    public static string Conclude(IEnumerable<ScenarioResult> results, IJobLog log, bool suggestsAccepting)
    {
        var cases = results.SelectMany(result => result.Cases).ToList();
        var counts = cases.CountBy(item => item.Status).Select(count => Counted(count.Value, count.Key));
        string total = cases.Count == 1 ? "1 check" : $"{cases.Count} checks";
        string summary = $"{total}: {string.Join(", ", counts)}.";
        log.Write(MessageKind.Summary, summary);

        bool hasNewNumbers = cases.Exists(item =>
            item is { Verdict: Verdict.Differs or Verdict.Missing, Result: not null }
        );
        if (suggestsAccepting && hasNewNumbers)
            log.Write(MessageKind.Notice, "if the new numbers are right, --accept writes them to the golden files.");
        return summary;
    }

    private static string Counted(int count, string status) =>
        status == "differs" && count > 1 ? $"{count} differ" : $"{count} {status}";

    // A match is shown only when verbose, and a failure even when quiet.
    private static MessageKind KindOf(CheckCase item) =>
        item switch
        {
            { Verdict: Verdict.Matches } => MessageKind.Detail,
            { Passed: true } => MessageKind.Summary,
            _ => MessageKind.Result,
        };
}
