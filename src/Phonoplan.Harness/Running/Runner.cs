using System.Collections.Concurrent;
using System.Globalization;

namespace Phonoplan.Harness;

/// <summary>
/// Runs plans as a tree: a shared prefix once, and the branches after it in parallel, each on its own memory.
/// </summary>
internal sealed class Runner(
    PlanHarness harness,
    HarnessSettings settings,
    IReadOnlyList<Plan> plans,
    Belongings belongings,
    CancellationToken cancellation
)
{
    private readonly ConcurrentDictionary<Plan, PlanResult> results = new();
    private readonly ConcurrentDictionary<string, bool> warnings = new();
    private readonly Override[] overrides = settings.Enabled ? [.. harness.Overrides.Items] : [];
    private readonly HashSet<string> actionsOfAnyPlan = [.. plans.Concat(harness.Plans).SelectMany(plan => plan.Names)];
    private readonly Lock logLock = new();
    private readonly SharedThreads threads = new(settings.Parallelism);

    public IEnumerable<string> Warnings => warnings.Keys.Order(StringComparer.Ordinal);

    public PlanResult[] Run()
    {
        var seed = Start().Memory;
        var alone = new List<Plan>();
        var together = new List<Plan>();
        foreach (var plan in plans)
        {
            if (DataFlow.FindGap(plan.Actions, seed) is { } gap)
                results[plan] = new(plan, Outcome.Rejected, [], new(), new PlanException(gap));
            else if (plan.Nodes.Any(node => node.Action.HasSideEffects))
                alone.Add(plan);
            else
                together.Add(plan);
        }
        var trees = together.GroupBy(plan => settings.SharePrefixes ? plan.Nodes[0] : (object)plan);
        threads.Run([.. trees.Select(tree => (Action)(() => Continue([.. tree], Start())))]);
        foreach (var plan in alone)
            Continue([plan], Start());
        return [.. plans.Select(plan => results[plan])];
    }

    private Progress Start()
    {
        var memory = new Memory();
        harness.InitialMemory?.Invoke(memory);
        belongings.Exclude(memory.Values);
        return new(memory, [], [], []);
    }

    /// <summary>
    /// Takes plans that have all made the same progress to their ends, and tears down what that took.
    /// </summary>
    private void Continue(Plan[] group, Progress progress)
    {
        var executions = new Stack<Execution>();
        try
        {
            Advance(group, progress, executions);
        }
        finally
        {
            foreach (var execution in executions)
            {
                if (execution.TearDown() is { } error)
                    Array.ForEach(group, plan => Fail(plan, error));
            }
        }
    }

    // A plan keeps the first thing that went wrong in it. One that was cancelled has no result.
    private void Fail(Plan plan, Exception error)
    {
        if (results.TryGetValue(plan, out var result) && result.Error is null)
            results[plan] = result with { Outcome = Outcome.Failed, Error = error };
        else
            warnings[error.Message] = true;
    }

    private void Advance(Plan[] group, Progress progress, Stack<Execution> executions)
    {
        while (progress.Steps is not [.., { Error: not null }])
        {
            cancellation.ThrowIfCancellationRequested();
            var branches = group.GroupBy(plan => plan.Nodes.ElementAtOrDefault(progress.Steps.Count)).ToArray();
            if (branches.Length > 1)
            {
                threads.Run([
                    .. branches.Select((branch, index) => Branch([.. branch], progress, isFirst: index == 0)),
                ]);
                return;
            }
            if (branches[0].Key is not { } node)
                break;
            executions.Push(new(node, progress.Memory));
            progress = Step(executions.Peek(), node.IsByType, progress);
        }
        foreach (var plan in group)
        {
            var error = progress.Steps[^1].Error ?? NeverFired(plan, progress);
            var outcome = error is null ? Outcome.Passed : Outcome.Failed;
            results[plan] = new(plan, outcome, progress.Steps, progress.Memory, error);
        }
    }

    // Copies are taken here, before any branch runs. Where none can be made, the branch runs its prefix again.
    private Action Branch(Plan[] group, Progress progress, bool isFirst)
    {
        MemoryKey? obstacle = null;
        bool mayShare = isFirst || settings.ValuesAreImmutable;
        var memory = mayShare ? progress.Memory.Copy() : Branching.Isolate(progress.Memory, out obstacle);
        if (memory is not null)
            return () => Continue(group, progress with { Memory = memory });

        string warning =
            $"The {obstacle} in memory can change, so the actions up to {progress.Steps[^1].Name} run again "
            + $"for each branch. Make it immutable or {nameof(IBranchable)} to run them once.";
        warnings[warning] = true;
        return () => Continue(group, Start());
    }

    private Progress Step(Execution execution, bool isOwnAction, Progress progress)
    {
        var step = execution.Run(settings.Enabled ? overrides : null, cancellation);
        var scope = execution.Scope;
        if (isOwnAction && execution.Action is { } action)
            belongings.Add([action]);
        belongings.Add(progress.Memory.Values);
        if (settings.Verbose)
            Log(progress.Steps, step);
        return new(
            progress.Memory,
            progress.Steps.Add(step),
            progress.Fired.Union(scope?.Fired ?? []),
            progress.Reached.Union(scope?.Reached ?? [])
        );
    }

    private void Log(IEnumerable<StepResult> earlier, StepResult step)
    {
        string path = string.Join(" > ", earlier.Append(step).Select(item => item.Name));
        string line = string.Create(
            CultureInfo.InvariantCulture,
            $"{path}: {step.Error?.Message ?? "ok"} ({step.Duration.TotalMilliseconds:0.0} ms)"
        );
        lock (logLock)
            (settings.Log ?? Console.Error).WriteLine(line);
    }

    private PlanException? NeverFired(Plan plan, Progress progress)
    {
        // One that is aimed at an action of no plan at all is a slip, and so concerns every plan.
        bool Concerns(Override item) =>
            !item.IsOnAction || plan.Names.Contains(item.Id) || !actionsOfAnyPlan.Contains(item.Id);
        return Execution.NeverFired(overrides.Where(Concerns).Except(progress.Fired), progress.Reached);
    }

    private sealed record Progress(
        Memory Memory,
        ImmutableList<StepResult> Steps,
        ImmutableHashSet<Override> Fired,
        ImmutableHashSet<string> Reached
    );
}
