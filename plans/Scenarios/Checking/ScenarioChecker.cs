using System.Diagnostics;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Runs the prepared plans of a scenario, and holds them to its golden files and its checks.</summary>
internal static class ScenarioChecker
{
    /// <summary>Checks the plans and checks whose names pass the filter; all of them, and the folder for orphans, if there is none.</summary>
    public static ScenarioResult Run(
        string name,
        Scenario scenario,
        PlanHarness harness,
        GoldenFolder golden,
        Func<string, bool>? filter = null
    )
    {
        var (setup, start) = (scenario.Setup, Stopwatch.GetTimestamp());
        var plans = harness.Plans.Where(plan => filter?.Invoke(plan.ToString()) ?? true).ToList();
        var checks = setup.Checks.Where(check => filter?.Invoke(check.Name) ?? true).ToList();
        Plan[] needed =
        [
            .. checks.Count > 0 ? harness.Plans : plans,
            .. checks.SelectMany(check => check.MorePlans(harness)),
        ];
        var ran = needed.Length > 0 ? harness.Execute(needed).Plans : [];
        var results = ran.ToDictionary(result => result.Plan);

        CheckCase Judge(PlanResult result) =>
            setup.ExpectedFailure is { } text ? JudgeFailure(result, text)
            : setup.HasGoldenFiles ? Case(golden.Check(result))
            : new(
                result.Plan.ToString(),
                result.Error is null ? Verdict.Matches : Verdict.DidNotRun,
                result.Error?.Message ?? ""
            )
            {
                Result = result,
            };

        List<CheckCase> cases = [.. plans.Select(plan => Judge(results[plan]))];
        cases.AddRange(
            from check in checks
            let finding = check.Judge(harness, results)
            select new CheckCase(check.Name, finding.Verdict, finding.Message) { Mismatches = finding.Mismatches }
        );
        if (plans.Count == harness.Plans.Count)
        {
            cases.AddRange(
                golden.CheckOrphans(setup.ExpectedFailure is null && setup.HasGoldenFiles ? plans : []).Select(Case)
            );
            if (ran.All(result => result.Outcome is Outcome.Passed))
                cases.AddRange(Idle(setup, ran));
        }

        return new(name, scenario, cases, ran, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static CheckCase Case(GoldenResult golden) =>
        new(golden.Result?.Plan.ToString() ?? Path.GetFileName(golden.File), golden.Verdict, golden.Message)
        {
            Result = golden.Result,
            Mismatches = golden.Mismatches,
        };

    private static CheckCase JudgeFailure(PlanResult result, string text)
    {
        var (verdict, message) = result.Error switch
        {
            null => (Verdict.Differs, $"expected a failure with '{text}', but the plan passed."),
            var error when error.Message.Contains(text, StringComparison.Ordinal) => (Verdict.Matches, ""),
            var error => (Verdict.Differs, $"expected a failure with '{text}', but got: {error.Message}"),
        };
        return new(result.Plan.ToString(), verdict, message) { Result = result };
    }

    /// <summary>The lines of the scenario file that turned out to concern nothing.</summary>
    private static IEnumerable<CheckCase> Idle(ScenarioSetup setup, IReadOnlyList<PlanResult> results)
    {
        var keys = results.SelectMany(result => result.ByKey()).Select(values => values.Key).Distinct().ToList();
        foreach (
            var (pattern, place) in setup.KeyPatterns.Where(entry =>
                !keys.Exists(key => Tolerances.Matches(entry.Pattern, key))
            )
        )
            yield return new(
                $"the key {pattern}",
                Verdict.Orphaned,
                place.Refuse($"no plan records {pattern}.", $"use one of: {string.Join(", ", keys)}.").Message
            );
        foreach (var text in setup.UnusedParameters)
            yield return new(
                $"the parameter {text.Name}",
                Verdict.Orphaned,
                text.Refuse("had no effect on any plan.", "remove it, or add the step that reads it.").Message
            );
    }
}
