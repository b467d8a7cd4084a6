using System.Globalization;
using System.IO.Enumeration;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Cli.Commands;

internal sealed class CheckCommand : Command
{
    private static readonly Option<string> Filter = Option.Text(
        "--filter",
        "TEXT",
        "Check only what has this text in its 'scenario: plan' name; * stands for any text."
    );
    private static readonly Option<string> JUnit = Option.Text("--junit", "FILE", "Write the results as JUnit XML.");
    private static readonly Option<string> Report = Option.Text(
        "--report",
        "FILE",
        "Write one HTML page with the graph, coverage, timings and plots of what differs."
    );
    private static readonly Option<bool> Accept = Option.Switch(
        "--accept",
        "Write the golden files that are missing or differ, and delete orphans. Refused under CI."
    );
    private static readonly Option<bool> RequireCoverage = Option.Switch(
        "--require-coverage",
        "Fail if no plan takes some step or edge of a graph that the scenarios use."
    );

    public override string Name => "check";

    public override string Summary => "Run scenarios against their golden files, laws and known values.";

    public override string Arguments => "[FOLDER]";

    public override ImmutableArray<OptionGroup> Options =>
        [new("Checking", [Filter, JUnit, Report, Accept, RequireCoverage])];

    public override ImmutableArray<string> Examples =>
        ["check scenarios --report check.html", "check scenarios/silicon --accept"];

    public override int Run(Job job)
    {
        if (job.Arguments.Length > 1)
            throw new RefusalException(
                $"check takes one folder, but was given {job.Arguments.Length}.",
                "name the folder above them, and use --filter."
            );
        if (job.Settings.Is(Accept) && GoldenFolder.IsUnderCi)
            throw new RefusalException(
                "--accept is refused under CI, where a changed number must fail.",
                "accept on your own machine, review the files and commit them."
            );
        string folder = job.PathOf(job.Arguments.FirstOrDefault("scenarios"));
        var (scenarios, filter) = (ScenarioTree.Find(folder), job.Settings.Find(Filter));
        var results = new List<ScenarioResult>();
        foreach (
            var result in scenarios
                .Select(located => Check(located, filter, job))
                .Concat(filter is null ? ScenarioTree.Strays(folder, scenarios) : [])
        )
        {
            if (result.Cases.Count == 0)
                continue;
            results.Add(result);
            Show(result, job.Log);
        }

        if (results.Count == 0)
            throw job.Settings.Refuse(
                Filter,
                $"'{filter}' matches no plan and no check.",
                "phonoplan check -v lists them."
            );
        return Conclude(results, job);
    }

    private static ScenarioResult Check(LocatedScenario located, string? filter, Job job)
    {
        var (name, scenario, golden) = located;
        var harness = scenario.Prepare(
            new HarnessSettings().With(scenario.Setup.Strategy),
            job with
            {
                Log = new RecordedLog(),
            },
            checksLaws: true
        );
        try
        {
            return ScenarioChecker.Run(
                name,
                scenario,
                harness,
                scenario.Golden(golden, job.Settings.Is(Accept)),
                filter is null ? null : item => FileSystemName.MatchesSimpleExpression($"*{filter}*", $"{name}: {item}")
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                golden,
                0,
                $"the golden folder cannot be used: {error.Message}",
                "check its permissions and the free disk space."
            );
        }
    }

    private static void Show(ScenarioResult result, IJobLog log)
    {
        log.Write(
            MessageKind.Summary,
            string.Create(
                CultureInfo.InvariantCulture,
                $"{(result.Passed ? "ok  " : "FAIL")} {result.Name}: {result.Cases.Count(item => item.Passed)} of {result.Cases.Count} passed "
                    + $"({result.Seconds:F2} s)"
            )
        );
        foreach (var item in result.Cases)
            log.Write(
                item.Verdict is Verdict.Matches ? MessageKind.Detail
                    : item.Passed ? MessageKind.Summary
                    : MessageKind.Result,
                $"  {item.Status}: {result.Name}: {item.Name}{(item.Message == "" ? "" : $"\n{item.Message}".ReplaceLineEndings("\n      "))}"
            );
    }

    private static int Conclude(List<ScenarioResult> results, Job job)
    {
        foreach (var coverage in Coverage.Of(results))
        {
            job.Log.Write(MessageKind.Summary, $"{coverage}.");
            CheckCase[] missed =
            [
                .. coverage.MissedSteps.Select(step => new CheckCase(
                    step,
                    Verdict.DidNotRun,
                    "no plan takes this step"
                )),
                .. coverage.Missed.Select(edge => new CheckCase(
                    $"{edge}",
                    Verdict.DidNotRun,
                    "no plan takes this edge"
                )),
            ];
            foreach (var item in missed)
                job.Log.Write(MessageKind.Detail, $"  not taken: {item.Name}");
            if (!job.Settings.Is(RequireCoverage) || missed.Length == 0)
                continue;
            results.Add(new($"{coverage.Name} graph", Scenario: null, missed, Plans: [], Seconds: 0));
            Show(results[^1], job.Log);
        }

        var cases = results.SelectMany(result => result.Cases).ToList();
        var counts = cases
            .CountBy(item => item.Status)
            .Select(count => $"{count.Value} {(count is { Key: "differs", Value: > 1 } ? "differ" : count.Key)}");
        string summary = $"{cases.Count} check{(cases.Count == 1 ? "" : "s")}: {string.Join(", ", counts)}.";
        job.Log.Write(MessageKind.Summary, summary);
        if (
            !job.Settings.Is(Accept)
            && cases.Exists(item => item.Verdict is Verdict.Differs or Verdict.Missing && item.Result is not null)
        )
            job.Log.Write(
                MessageKind.Notice,
                "if the new numbers are right, --accept writes them to the golden files."
            );

        List<(string, Action<Stream>)> files = [];
        if (job.Settings.Find(JUnit) is { } junit)
            files.Add((job.PathOf(junit), stream => JUnitReport.Write(stream, results)));
        if (job.Settings.Find(Report) is { } report)
            files.Add((job.PathOf(report), TextOutput.Of(output => output.Write(CheckPage.Html(results, summary)))));
        AtomicFile.WriteAll(files);
        return cases.TrueForAll(item => item.Passed) ? 0 : 1;
    }
}
