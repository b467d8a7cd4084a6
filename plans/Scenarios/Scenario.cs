using System.Numerics;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

/// <summary>
/// A folder with a scenario.yaml and its inputs: which steps of a graph to run, on what, and what to hold them to.
/// </summary>
public sealed class Scenario
{
    internal const string FileName = "scenario.yaml";

    // Enough to lie far inside any tolerance that holds from one processor to another.
    private const int GoldenDigits = 10;

    private Scenario(string file)
    {
        Folder = Path.GetDirectoryName(file)!;
        Name = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file)))!;
        Setup = ScenarioFile.Read(file);
    }

    /// <summary>The name of the folder.</summary>
    public string Name { get; }

    internal string Folder { get; }

    internal ScenarioSetup Setup { get; }

    /// <summary>Reads a scenario from its folder or its file.</summary>
    /// <exception cref="Formats.InputException">
    /// The file is missing or has a fault. The message gives the line.
    /// </exception>
    public static Scenario Load(string path) => new(File.Exists(path) ? path : Path.Combine(path, FileName));

    /// <summary>
    /// A harness with the scenario's plans prepared, its injections in place and its laws checked. Running it writes no
    /// file.
    /// </summary>
    /// <param name="strategy">How to choose plans; by default as the scenario says.</param>
    /// <param name="seed">Seeds the random strategy.</param>
    public PlanHarness Prepare(Strategy? strategy = null, int seed = 0) =>
        Prepare(
            new HarnessSettings { Seed = seed }.With(strategy ?? Setup.Strategy),
            new(Folder, Settings.Empty, new RecordedLog()),
            checksLaws: true
        );

    /// <summary>The golden files in a folder, with the scenario's tolerances.</summary>
    public GoldenFolder Golden(string folder, bool accept = false) =>
        new(folder)
        {
            Tolerances = Setup.Tolerances,
            Digits = GoldenDigits,
            Accept = accept,
        };

    internal PlanHarness Prepare(HarnessSettings settings, Job job, bool checksLaws)
    {
        var own = job with
        {
            Folder = Folder,
            Settings = Setup.Parameters.Overlay(job.Settings),
            Arguments = Setup.Arguments,
        };
        var harness = new PlanHarness(Graph(checksLaws))
        {
            Settings = settings with
            {
                ValuesAreImmutable = true,
                Parallelism = Numerics.Workers.Count,
                Log = TextWriter.Null,
            },
            InitialMemory = memory => memory.Set(own),
        };
        foreach (var inject in Setup.Injections)
            inject(harness.Overrides);

        var counts = Setup.Entries.Select(entry => harness.Graph.PlansThrough(entry, settings).Count);
        var count = counts.Aggregate(BigInteger.Zero, BigInteger.Add);
        if (count > settings.MaxPlans)
            throw new RefusalException(
                FormattableString.Invariant($"{Name} has {count:N0} plans, past the limit of {settings.MaxPlans:N0}."),
                "use the strategy cover or random."
            );
        return harness.Prepare([.. Setup.Entries]);
    }

    /// <summary>The scenario's part of its graph.</summary>
    internal ActionGraph Graph(bool checksLaws = false)
    {
        var steps = Setup.Steps.Actions.Cast<Step>().Select(step => new ScenarioStep(Setup, step, checksLaws));
        var graph = new ActionGraph().Add([.. steps]);
        foreach (var (from, to) in Setup.Steps.Edges)
            graph.Connect([from], [to]);
        return graph;
    }
}
