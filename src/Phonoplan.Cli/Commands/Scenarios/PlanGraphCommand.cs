using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

internal sealed class PlanGraphCommand : PlanCommand
{
    private static readonly Option<string> Format = Option.Choice(
        "--format",
        "mermaid|dot",
        "The language of the drawing (default mermaid)."
    );
    private static readonly Option<string> Whole = Option.Text(
        "--whole",
        "GRAPH",
        "Instead of a scenario, draw every step of a graph, such as phonon."
    );

    public override string Name => "plan graph";

    public override string Summary => "Print the graph of a scenario's steps as Mermaid or DOT.";

    public override ImmutableArray<OptionGroup> Options => [new("Drawing", [Format, Whole]), Choosing];

    public override ImmutableArray<string> Examples =>
        ["plan graph scenarios/silicon --format dot", "plan graph --whole phonon"];

    public override int Run(Job job)
    {
        var graph = job.Settings.Find(Whole) is { } name ? WholeGraph(name, job) : GraphOfPlans(Load(job), job);
        job.Log.Write(MessageKind.Result, job.Settings.Find(Format) is "dot" ? graph.ToDot() : graph.ToMermaid());
        return 0;
    }

    private static ActionGraph WholeGraph(string name, Job job)
    {
        if (!job.Arguments.IsEmpty)
            throw job.Settings.Refuse(Whole, "takes the place of a scenario.", "give one of the two.");
        if (!AllWorkflows.Names.Contains(name))
            throw job.Settings.Refuse(
                Whole,
                $"cannot be '{name}'.",
                $"use one of {string.Join(", ", AllWorkflows.Names)}."
            );
        return new DataEdges(AllWorkflows.Named(name)).ToGraph();
    }

    private ActionGraph GraphOfPlans(Scenario scenario, Job job)
    {
        var settings = Choose(job, Strategy.All);

        // The cover has the same edges as all plans, however many those are.
        if (settings.Children is Strategy.All)
            settings = settings.With(Strategy.Cover);
        var graph = new ActionGraph();
        foreach (var plan in scenario.Prepare(settings, job, checksLaws: false).Plans)
            graph.Connect([.. plan.Actions.Select(step => new ActionRef[] { step })]);
        return graph;
    }
}
