namespace Phonoplan.Harness;

/// <summary>Prepares the plans of a graph and runs them with injection on.</summary>
/// <example><code>new PlanHarness().Prepare(typeof(Checkout)).Execute().ThrowIfFailed();</code></example>
public sealed class PlanHarness(ActionGraph? graph = null)
{
    private readonly List<Plan> plans = [];
    private readonly HashSet<Plan> known = [];
    private string? replay;

    /// <summary>The actions. Preparing an action adds it, with all that it points to.</summary>
    public ActionGraph Graph { get; } = graph ?? new();

    /// <summary>The settings. Strategies apply to what is prepared after they change.</summary>
    public HarnessSettings Settings { get; set; } = new();

    /// <summary>
    /// Overrides for every plan. One that is aimed at an action concerns only the plans with that action.
    /// </summary>
    public Overrides Overrides { get; init; } = new();

    /// <summary>Fills the empty memory that a plan starts with.</summary>
    public Action<Memory>? InitialMemory { get; set; }

    /// <summary>The prepared plans, without duplicates.</summary>
    public IReadOnlyList<Plan> Plans => [.. plans];

    /// <summary>Prepares the plans through each of the actions.</summary>
    /// <exception cref="PlanException">There are too many, or a loop passes its limit.</exception>
    public PlanHarness Prepare(params IEnumerable<ActionRef> entries)
    {
        ActionRef[] all = [.. entries];
        Graph.Add(all.Where(entry => entry.Target is not string));
        foreach (var entry in all)
        {
            var set = Graph.PlansThrough(entry, Settings);
            if (set.Count > Settings.MaxPlans)
                throw new PlanException(
                    FormattableString.Invariant(
                        $"There are {set.Count:N0} plans through {entry}, and the limit is {Settings.MaxPlans:N0}."
                    ) + " Use the cover or random strategy."
                );
            plans.AddRange(set.Where(known.Add));
        }
        replay = Settings.Replay ?? replay;
        return this;
    }

    /// <summary>Prepares one plan that runs the actions as given.</summary>
    public PlanHarness PrepareList(params IEnumerable<ActionRef> actions)
    {
        var plan = Graph.PlanOf(actions);
        if (known.Add(plan))
            plans.Add(plan);
        return this;
    }

    /// <summary>Forgets the prepared plans.</summary>
    public PlanHarness Reset()
    {
        plans.Clear();
        known.Clear();
        replay = null;
        return this;
    }

    /// <summary>
    /// Runs the prepared plans. A failure ends its own plan only; <see cref="RunResult.ThrowIfFailed"/> makes it an
    /// exception.
    /// </summary>
    public RunResult Execute(CancellationToken cancellation = default) => Execute(plans, cancellation);

    /// <summary>Runs the given plans. A failing random plan is shrunk.</summary>
    public RunResult Execute(IEnumerable<Plan> chosen, CancellationToken cancellation = default)
    {
        Plan[] all = [.. chosen.Distinct()];
        if (all.Length == 0)
            throw new PlanException("There is no plan to run. Prepare one first.");
        var belongings = new Belongings();
        var runner = new Runner(this, Settings, all, belongings, cancellation);
        var results = runner.Run();
        PlanResult Shrunk(PlanResult result) =>
            result.Outcome is Outcome.Failed
                ? result with
                {
                    Minimal = Shrink(result, belongings, cancellation),
                }
                : result;
        if (replay is not null)
            results = Array.ConvertAll(results, Shrunk);

        var log = Settings.Log ?? Console.Error;
        string[] warnings = [.. Graph.Warnings, .. runner.Warnings];
        foreach (string warning in warnings)
            log.WriteLine($"warning: {warning}");
        if (replay is not null)
            log.WriteLine(replay);
        return new(results, warnings, replay) { Belongings = belongings };
    }

    /// <summary>
    /// A plan that fails in the same action with the same type of exception, from which no one action can be dropped,
    /// and in which no action can give way to the main alternative. It need not be a path of the graph.
    /// </summary>
    public Plan Shrink(PlanResult failure, CancellationToken cancellation = default) =>
        Shrink(failure, new(), cancellation);

    private Plan Shrink(PlanResult failure, Belongings belongings, CancellationToken cancellation)
    {
        var quiet = Settings with { Verbose = false };
        return Shrinker.Shrink(failure, plan => new Runner(this, quiet, [plan], belongings, cancellation).Run()[0]);
    }
}
