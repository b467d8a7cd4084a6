using Phonoplan.Harness;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Scenarios;

/// <summary>A command that works on the plans of one scenario.</summary>
internal abstract class PlanCommand : Command
{
    protected static readonly Option<string> StrategyOption = Option.Choice(
        "--strategy",
        "all|main|random|cover",
        "Every plan, the main one, seeded random ones, or a few that take every edge. The default is main for run, and all otherwise."
    );

    protected static readonly Option<int> Seed = Option.Integer(
        "--seed",
        "N",
        "Seeds the random strategy (default: a new seed, which is printed)."
    );
    protected static readonly Option<int> Draws = Option.Integer(
        "--draws",
        "N",
        "How many plans the random strategy draws (default 1).",
        min: 1,
        max: 10_000
    );

    public override string Arguments => "SCENARIO";

    protected static OptionGroup Choosing { get; } = new("Choosing plans", [StrategyOption, Seed, Draws]);

    protected Scenario Load(Job job) =>
        job.Arguments is [var path]
            ? Scenario.Load(job.PathOf(path))
            : throw new RefusalException(
                $"{Name} takes one scenario, but was given {job.Arguments.Length}.",
                $"name a folder that holds a {Scenario.FileName}, such as scenarios/silicon."
            );

    /// <summary>The strategy that the flags ask for. For a random one, says how to get the same plans again.</summary>
    protected HarnessSettings Choose(Job job, Strategy fallback)
    {
        var strategy = job.Settings.Find(StrategyOption) is { } name
            ? Enum.Parse<Strategy>(name, ignoreCase: true)
            : fallback;
        if (strategy is not Strategy.Random)
            return new HarnessSettings().With(strategy);
        var settings = new HarnessSettings
        {
            Seed = job.Settings.Get(Seed, Random.Shared.Next(1_000_000)),
            RandomPlans = job.Settings.Get(Draws, 1),
        };
        string draws = settings.RandomPlans > 1 ? $" --draws {settings.RandomPlans}" : "";
        job.Log.Write(
            MessageKind.Notice,
            $"replay with: phonoplan {Name} {ShellWord(job.Arguments[0])} --strategy random --seed {settings.Seed}{draws}"
        );
        return settings.With(strategy);
    }

    private static string ShellWord(string word) =>
        word.All(c => char.IsLetterOrDigit(c) || "/._-".Contains(c)) ? word : $"'{word.Replace("'", "'\\''")}'";
}

internal sealed class PlanListCommand : PlanCommand
{
    public override string Name => "plan list";

    public override string Summary => "Print the plans of a scenario, one a line.";

    public override ImmutableArray<OptionGroup> Options => [Choosing];

    public override ImmutableArray<string> Examples => ["plan list scenarios/silicon --strategy cover"];

    public override int Run(Job job)
    {
        foreach (var plan in Load(job).Prepare(Choose(job, Strategy.All), job, checksLaws: false).Plans)
            job.Log.Write(MessageKind.Result, plan.ToString());
        return 0;
    }
}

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

    private static ActionGraph WholeGraph(string name, Job job) =>
        !job.Arguments.IsEmpty
            ? throw job.Settings.Refuse(Whole, "takes the place of a scenario.", "give one of the two.")
        : StepGraph.Names.Contains(name) ? StepGraph.Build(name).Steps
        : throw job.Settings.Refuse(Whole, $"cannot be '{name}'.", $"use one of {string.Join(", ", StepGraph.Names)}.");

    private ActionGraph GraphOfPlans(Scenario scenario, Job job)
    {
        // The cover has the same edges as all plans, however many those are.
        var settings = Choose(job, Strategy.All);
        var plans = scenario
            .Prepare(
                settings.Children is Strategy.All ? settings.With(Strategy.Cover) : settings,
                job,
                checksLaws: false
            )
            .Plans;
        var graph = new ActionGraph();
        foreach (var plan in plans)
            graph.Connect([.. plan.Actions.Select(step => new ActionRef[] { step })]);
        return graph;
    }
}

internal sealed class PlanSchemaCommand : Command
{
    public override string Name => "plan schema";

    public override string Summary => "Print the JSON schema of scenario files.";

    public override ImmutableArray<string> Examples => ["plan schema > scenario.schema.json"];

    public override int Run(Job job)
    {
        job.Log.Write(MessageKind.Result, ScenarioFile.Schema());
        return 0;
    }
}
