using System.IO.Enumeration;
using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Cli.Commands;

/// <summary>Runs the regression suite, or a part of it.</summary>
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
        string? filter = job.Settings.Find(Filter);
        var scenarios = ScenarioTree.Find(folder);
        var strays = filter is null ? ScenarioTree.Strays(folder, scenarios) : [];
        var outcomes = scenarios.Select(located => Check(located, filter, job)).Concat(strays);
        var results = new List<ScenarioResult>();
        foreach (var result in outcomes.Where(result => result.Cases.Count > 0))
        {
            results.Add(result);
            CheckOutput.Show(result, job.Log);
        }

        if (results.Count == 0)
            throw job.Settings.Refuse(
                Filter,
                $"'{filter}' matches no plan and no check.",
                "phonoplan check -v lists them."
            );

        foreach (var coverage in Coverage.Of(results))
        {
            var gaps = CheckOutput.Show(coverage, job.Log);
            if (!job.Settings.Is(RequireCoverage) || gaps.Passed)
                continue;
            results.Add(gaps);
            CheckOutput.Show(gaps, job.Log);
        }

        string summary = CheckOutput.Conclude(results, job.Log, suggestsAccepting: !job.Settings.Is(Accept));
        WriteReports(results, summary, job);
        return results.TrueForAll(result => result.Passed) ? 0 : 1;
    }

    private static ScenarioResult Check(LocatedScenario located, string? filter, Job job)
    {
        var (name, scenario, golden) = located;
        var settings = new HarnessSettings().With(scenario.Setup.Strategy);
        var harness = scenario.Prepare(settings, job with { Log = new RecordedLog() }, checksLaws: true);
        bool Passes(string item) => FileSystemName.MatchesSimpleExpression($"*{filter}*", $"{name}: {item}");
        try
        {
            var files = scenario.Golden(golden, job.Settings.Is(Accept));
            return ScenarioChecker.Run(name, scenario, harness, files, filter is null ? null : Passes);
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

    private static void WriteReports(List<ScenarioResult> results, string summary, Job job)
    {
        List<(string, Action<Stream>)> files = [];
        if (job.Settings.Find(JUnit) is { } junit)
            files.Add((job.PathOf(junit), stream => JUnitReport.Write(stream, results)));
        if (job.Settings.Find(Report) is { } report)
            files.Add((job.PathOf(report), TextOutput.Of(output => output.Write(CheckPage.Html(results, summary)))));
        AtomicFile.WriteAll(files);
    }
}
