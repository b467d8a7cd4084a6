using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Cli.Commands;

/// <summary>A command that works on the plans of one scenario.</summary>
internal abstract class PlanCommand : Command
{
    protected static readonly Option<string> StrategyOption = Option.Choice(
        "--strategy",
        "all|main|random|cover",
        "Every plan, the main one, seeded random ones, or a few that take every edge. "
            + "The default is main for run, and all otherwise."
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

    protected Scenario Load(Job job)
    {
        if (job.Arguments is not [var path])
            throw new RefusalException(
                $"{Name} takes one scenario, but was given {job.Arguments.Length}.",
                $"name a folder that holds a {Scenario.FileName}, such as scenarios/silicon."
            );
        return Scenario.Load(job.PathOf(path));
    }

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
        string flags = $"--strategy random --seed {settings.Seed}{draws}";
        job.Log.Write(MessageKind.Notice, $"replay with: phonoplan {Name} {ShellWord(job.Arguments[0])} {flags}");
        return settings.With(strategy);
    }

    private static string ShellWord(string word) =>
        word.All(c => char.IsLetterOrDigit(c) || "/._-".Contains(c)) ? word : $"'{word.Replace("'", "'\\''")}'";
}
