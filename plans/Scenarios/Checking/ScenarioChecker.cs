using System.Diagnostics;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Runs the prepared plans of a scenario, and holds them to its golden files and its checks.</summary>
internal static class ScenarioChecker
{
    /// <summary>
    /// Checks the plans and checks whose names pass the filter; all of them, and the folder for orphans, if there is
    /// none.
    /// </summary>
    public static ScenarioResult Run(
        string name,
        Scenario scenario,
        PlanHarness harness,
        GoldenFolder golden,
        Func<string, bool>? filter = null
    )
    {
        long start = Stopwatch.GetTimestamp();
        var setup = scenario.Setup;
        var plans = harness.Plans.Where(plan => filter?.Invoke(plan.ToString()) ?? true).ToList();
        var checks = setup.Checks.Where(check => filter?.Invoke(check.Name) ?? true).ToList();
        Plan[] needed =
        [
            .. checks.Count > 0 ? harness.Plans : plans,
            .. checks.SelectMany(check => check.MorePlans(harness)),
        ];
        var ran = needed.Length > 0 ? harness.Execute(needed).Plans : [];
        var results = ran.ToDictionary(result => result.Plan);

        List<CheckCase> cases = [.. plans.Select(plan => Judge(results[plan], setup, golden))];
        cases.AddRange(
            from check in checks
            let finding = check.Judge(harness, results)
            select new CheckCase(check.Name, finding.Verdict, finding.Message) { Mismatches = finding.Mismatches }
        );
        if (plans.Count == harness.Plans.Count)
        {
            bool usesGolden = setup.ExpectedFailure is null && setup.HasGoldenFiles;
            cases.AddRange(golden.CheckOrphans(usesGolden ? plans : []).Select(Case));
            if (ran.All(result => result.Outcome is Outcome.Passed))
                cases.AddRange(Idle(setup, ran));
        }

        return new(name, scenario, cases, ran, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static CheckCase Judge(PlanResult result, ScenarioSetup setup, GoldenFolder golden)
    {
        if (setup.ExpectedFailure is { } text)
            return JudgeFailure(result, text);
        if (setup.HasGoldenFiles)
            return Case(golden.Check(result));
        var verdict = result.Error is null ? Verdict.Matches : Verdict.DidNotRun;
        return new(result.Plan.ToString(), verdict, result.Error?.Message ?? "") { Result = result };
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
        foreach (var (pattern, place) in setup.KeyPatterns)
        {
            if (keys.Exists(key => Tolerances.Matches(pattern, key)))
                continue;
            var fault = place.Refuse($"no plan records {pattern}.", $"use one of: {string.Join(", ", keys)}.");
            yield return new($"the key {pattern}", Verdict.Orphaned, fault.Message);
        }

        foreach (var text in setup.UnusedParameters)
        {
            var fault = text.Refuse("had no effect on any plan.", "remove it, or add the step that reads it.");
            yield return new($"the parameter {text.Name}", Verdict.Orphaned, fault.Message);
        }
    }
}
