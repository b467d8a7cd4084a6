using Phonoplan.Harness;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Which steps and edges of a whole graph the scenarios took between them.</summary>
/// <remarks>
/// Scenarios that all keep to the steps of version 1 are held to its edges, so that a later release asks no more of
/// them.
/// </remarks>
internal sealed class Coverage
{
    private readonly bool isOfVersion1;

    private Coverage(Workflow workflow, IReadOnlyList<ScenarioResult> scenarios)
    {
        Name = workflow.Name;
        Scenarios = scenarios;
        isOfVersion1 = scenarios.All(result => result.Scenario!.Setup.HasVersion1Edges);
        Graph = isOfVersion1
            ? Version1Graph.Of(workflow)!.Whole(new(workflow, prefersPresets: true))
            : new DataEdges(workflow).ToGraph();

        List<Step[]> ran =
        [
            .. scenarios.SelectMany(scenario => scenario.Plans.Select(plan => StepsRun(scenario, plan))),
        ];
        StepsTaken = ran.SelectMany(steps => steps).Select(step => step.Name).ToHashSet();
        Missed = [.. Graph.Edges.Except(ran.SelectMany(EdgesOf))];
        MissedSteps = isOfVersion1 ? [] : [.. Graph.Actions.Select(step => step.Name).Except(StepsTaken)];
    }

    public string Name { get; }

    public ActionGraph Graph { get; }

    public IReadOnlyList<ScenarioResult> Scenarios { get; }

    /// <summary>The steps that ran to their end in some plan.</summary>
    public IReadOnlySet<string> StepsTaken { get; }

    public IReadOnlyList<Edge> Missed { get; }

    public IReadOnlyList<string> MissedSteps { get; }

    public static IReadOnlyList<Coverage> Of(IEnumerable<ScenarioResult> results) =>
        [
            .. results
                .Where(result => result.Scenario is not null)
                .GroupBy(result => result.Scenario!.Setup.Graph)
                .Select(sharing => new Coverage(sharing.Key, [.. sharing])),
        ];

    public override string ToString() =>
        $"{Graph.Edges.Count - Missed.Count} of {Graph.Edges.Count} edges of the {Name} graph covered";

    private Step[] StepsRun(ScenarioResult scenario, PlanResult plan)
    {
        var names = plan.Steps.Where(step => step.Error is null).Select(step => step.Name);
        var steps = names.Select(scenario.Scenario!.Setup.StepNamed);
        return isOfVersion1 ? [.. steps] : [.. steps.SelectMany(step => step.Parts)];
    }

    private IEnumerable<Edge> EdgesOf(Step[] steps) =>
        isOfVersion1 ? steps.Zip(steps.Skip(1), (from, to) => new Edge(from.Name, to.Name)) : DataEdges.TakenBy(steps);
}
