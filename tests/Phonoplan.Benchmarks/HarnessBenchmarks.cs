using BenchmarkDotNet.Attributes;
using Phonoplan.Harness;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Testing;

namespace Phonoplan.Benchmarks;

public class PlannerBenchmarks
{
    // A root and six columns of ten alternatives.
    private readonly ActionGraph graph = new ActionGraph().Connect([
        [new Idle("root")],
        .. Enumerable
            .Range(0, 6)
            .Select(column => Enumerable.Range(0, 10).Select(row => (ActionRef)new Idle($"{column}.{row}")).ToArray()),
    ]);

    private double operand = 1;

    /// <summary>No plan outlives its turn, so memory stays bounded: nothing reaches the second generation.</summary>
    [Benchmark]
    public int EnumerateAMillionPlans() => graph.PlansThrough("root").Count();

    [Benchmark]
    public double DisabledHook() => operand = Hooks.Off.Call("negate", static x => -x, operand);

    [Benchmark]
    public double DisabledAmbientHook() => operand = Hooks.Current.Call("negate", static x => -x, operand);

    private sealed class Idle(string name) : PlanAction
    {
        public override string Name => name;
    }
}

/// <summary>Every plan of the silicon scenario, with its laws.</summary>
public class PrefixSharingBenchmarks
{
    private readonly Scenario silicon = Scenario.Load(Repository.PathOf("scenarios/silicon"));

    [Benchmark(Baseline = true)]
    public RunResult OneByOne() => Run(shares: false, threads: 1);

    [Benchmark]
    public RunResult Shared() => Run(shares: true, threads: 1);

    [Benchmark]
    public RunResult SharedAndParallel() => Run(shares: true, Environment.ProcessorCount);

    private RunResult Run(bool shares, int threads)
    {
        var harness = silicon.Prepare(Strategy.All);
        harness.Settings = harness.Settings with { SharePrefixes = shares, Parallelism = threads };
        return harness.Execute().ThrowIfFailed();
    }
}
