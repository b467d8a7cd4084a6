using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>One line of a check: a plan against its golden file, a check across plans, or a file that should not be there.</summary>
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

/// <summary>The check of one scenario, or of a folder of golden files that has none.</summary>
/// <param name="Name">Its path below the scenarios folder.</param>
/// <param name="Scenario">The scenario, if there is one.</param>
/// <param name="Cases">What was checked.</param>
/// <param name="Plans">Every plan that ran.</param>
/// <param name="Seconds">The wall time.</param>
internal sealed record ScenarioResult(
    string Name,
    Scenario? Scenario,
    IReadOnlyList<CheckCase> Cases,
    IReadOnlyList<PlanResult> Plans,
    double Seconds
)
{
    public bool Passed => Cases.All(item => item.Passed);

    /// <summary>The edges into steps that ran to their end.</summary>
    public IEnumerable<Edge> EdgesTaken =>
        Plans.SelectMany(result => result.Plan.Edges.Take(result.Steps.Count(step => step.Error is null) - 1));
}

/// <summary>Which edges of a whole graph the scenarios took between them.</summary>
internal sealed record Coverage(StepGraph Graph, IReadOnlyList<ScenarioResult> Scenarios)
{
    public IReadOnlyList<Edge> Missed { get; } =
    [.. Graph.Steps.Edges.Except(Scenarios.SelectMany(scenario => scenario.EdgesTaken))];

    public static IReadOnlyList<Coverage> Of(IEnumerable<ScenarioResult> results) =>
        [
            .. from result in results
            where result.Scenario is not null
            group result by result.Scenario!.Setup.Graph.Name into sharing
            select new Coverage(sharing.First().Scenario!.Setup.Graph, [.. sharing]),
        ];

    public override string ToString() =>
        $"{Graph.Steps.Edges.Count - Missed.Count} of {Graph.Steps.Edges.Count} edges of the {Graph.Name} graph covered";
}
