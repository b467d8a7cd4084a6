using System.Globalization;
using System.Net;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

/// <summary>The result of a check as one page that loads nothing and runs no script.</summary>
internal static class CheckPage
{
    private const string Style = """
        :root { color-scheme: light; --pass: #1a7f37; --differs: #b45309; --broken: #cf222e; --idle: #6e7781; }
        body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 1100px; margin: 0
          auto; padding: 1rem 1rem 4rem; }
        h1 { font-size: 1.6rem; }
        h2 { font-size: 1.2rem; margin-top: 2rem; border-bottom: 1px solid #d0d7de; }
        .pass { --tone: var(--pass); --wash: #dafbe1; }
        .differs { --tone: var(--differs); --wash: #fff1c2; }
        .broken { --tone: var(--broken); --wash: #ffebe9; }
        .idle { --tone: var(--idle); --wash: #f6f8fa; }
        .tag { color: var(--tone); background: var(--wash); border: 1px solid var(--tone); border-radius: 1em; padding:
          0 .6em; font-size: .85em; white-space: nowrap; }
        table { border-collapse: collapse; width: 100%; margin: .5rem 0; }
        th { text-align: left; }
        td, th { padding: .3rem .5rem; border-bottom: 1px solid #eaeef2; vertical-align: top; overflow-wrap: anywhere; }
        td:first-child { width: 1%; white-space: nowrap; }
        .number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
        pre { white-space: pre-wrap; font-size: .85em; margin: .3rem 0; }
        summary { cursor: pointer; padding: .3rem 0; }
        .scroll { overflow-x: auto; }
        .graph { display: block; margin: auto; }
        .plot { max-width: 100%; height: auto; }
        svg text { font: 12px system-ui, sans-serif; fill: #1f2328; }
        .graph rect { fill: var(--wash); stroke: var(--tone); stroke-width: 1.5; }
        .graph path { fill: none; stroke: var(--tone); opacity: .6; }
        .graph path.idle { stroke-dasharray: 4 3; opacity: 1; }
        """;

    private const int MostPlots = 4;

    public static string Html(IReadOnlyList<ScenarioResult> results, string summary) =>
        $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Phonoplan check</title><link rel="icon" href="data:,"><style>{Style}</style></head>
            <body><h1>Phonoplan check {Tag(results.All(result => result.Passed))}</h1><p>{Text(summary)}</p>
            <h2>Scenarios</h2>
            {string.Concat(results.OrderBy(result => result.Passed).Select(Scenario))}
            {string.Concat(Coverage.Of(results).Select(Graph))}
            </body></html>

            """;

    public static string Text(string text) => WebUtility.HtmlEncode(text);

    private static string Tag(bool passed) => passed ? Tag("pass", "passed") : Tag("broken", "failed");

    private static string Tag(string tone, string text) => $"""<span class="tag {tone}">{text}</span>""";

    private static string Milliseconds(double seconds) =>
        string.Create(CultureInfo.InvariantCulture, $"{1000 * seconds:F1} ms");

    private static string ToneOf(CheckCase item) =>
        item switch
        {
            { Passed: true } => "pass",
            { Verdict: Verdict.DidNotRun } => "broken",
            _ => "differs",
        };

    private static string ToneOf(string step, Coverage coverage)
    {
        var failures = coverage.Scenarios.SelectMany(scenario => scenario.Cases).Where(item => !item.Passed).ToList();
        if (failures.Exists(item => item.Result?.FailedAction == step))
            return "broken";
        if (failures.SelectMany(item => item.Mismatches).Any(mismatch => Tolerances.Matches(step, mismatch.Key)))
            return "differs";
        return coverage.StepsTaken.Contains(step) ? "pass" : "idle";
    }

    private static string Scenario(ScenarioResult result)
    {
        string tally = $"{result.Cases.Count(item => item.Passed)} of {result.Cases.Count} passed";
        return $"""
            <details{(result.Passed ? "" : " open")}><summary>{Tag(result.Passed)} <b>{Text(result.Name)}</b>:
            {tally} in {Milliseconds(result.Seconds)}</summary>
            <p>{Text(result.Scenario?.Setup.Description ?? "")}</p>
            <table><tr><th>Result</th><th>Plan or check</th><th class="number">Time</th></tr>
            {string.Concat(result.Cases.OrderBy(item => item.Passed).Select(Row))}</table></details>

            """;
    }

    private static string Row(CheckCase item)
    {
        string message = item.Message == "" ? "" : $"<pre>{Text(item.Message)}</pre>";
        var plots = item
            .Mismatches.Where(mismatch => mismatch.Values.Count > 1)
            .Take(MostPlots)
            .Select(OverlayPlot.Svg);
        string time = item.Result is null ? "" : Milliseconds(item.Seconds);
        return $"""
            <tr><td>{Tag(ToneOf(item), item.Status)}</td><td>{Text(item.Name)}{message}
            {string.Concat(plots)}</td>
            <td class="number">{time}</td></tr>

            """;
    }

    private static string Graph(Coverage coverage)
    {
        string[] legend =
        [
            Tag("pass", "ran"),
            Tag("differs", "differs"),
            Tag("broken", "failed"),
            Tag("idle", "not run"),
        ];
        string drawing = GraphDrawing.Svg(
            coverage.Graph,
            step => ToneOf(step, coverage),
            edge => coverage.Missed.Contains(edge) ? "idle" : "pass"
        );
        return $"""
            <h2>The {Text(coverage.Name)} graph</h2>
            <p>{Text(coverage.ToString())}; an edge that no plan took is dashed.
            Steps: {string.Join(' ', legend)}</p>
            <div class="scroll">{drawing}</div>
            <details><summary>Time by step</summary>
            <table><tr><th>Step</th><th class="number">Runs</th><th class="number">Total</th></tr>
            {string.Concat(Timings(coverage))}</table></details>

            """;
    }

    private static IEnumerable<string> Timings(Coverage coverage)
    {
        static string Number(object value) => $"""<td class="number">{value}</td>""";

        // Plans that share a prefix share its executions, which count once.
        var plans = coverage.Scenarios.SelectMany(scenario => scenario.Plans);
        var executions = plans.SelectMany(plan => plan.Steps).Distinct<StepResult>(ReferenceEqualityComparer.Instance);
        return from step in executions.GroupBy(execution => execution.Name)
            let seconds = step.Sum(execution => execution.Duration.TotalSeconds)
            orderby seconds descending
            select $"<tr><td>{Text(step.Key)}</td>{Number(step.Count())}{Number(Milliseconds(seconds))}</tr>";
    }
}
