using System.Diagnostics;

namespace Phonoplan.Harness;

/// <summary>
/// One run of an action under test: pre-test, trigger and final check under its overrides, and later its tear-down.
/// </summary>
/// <param name="node">The action.</param>
/// <param name="memory">The plan's memory, which the action changes.</param>
internal sealed class Execution(ActionNode node, Memory memory)
{
    /// <summary>The action that ran; null if it could not be started.</summary>
    public PlanAction? Action { get; private set; }

    /// <summary>The overrides that were in force; null with injection off.</summary>
    public OverrideScope? Scope { get; private set; }

    public static PlanException? NeverFired(IEnumerable<Override> idle, IEnumerable<string> reached)
    {
        string names = string.Join(" and ", idle);
        if (names.Length == 0)
            return null;
        string hooks = string.Join(", ", reached.Order(StringComparer.Ordinal).DefaultIfEmpty("none"));
        return new($"The override of {names} never fired. Hooks reached: {hooks}.");
    }

    /// <param name="shared">The overrides of the whole run, or null with injection off.</param>
    /// <param name="cancellation">Stops the run.</param>
    public StepResult Run(Override[]? shared, CancellationToken cancellation)
    {
        var records = new OrderedDictionary<string, object?>();
        long start = Stopwatch.GetTimestamp();
        var outerHooks = Hooks.Ambient.Hooks.Value;
        Exception? error;
        try
        {
            node.RefuseAsyncVoid();
            var action = Action = node.ForOneExecution();
            var own = new Overrides();
            if (shared is not null)
            {
                action.Inject(own);
                Scope = new([.. own.Items, .. shared.SelectMany(item => item.During(action))]);
            }

            var hooks = new Hooks(Scope);
            Hooks.Ambient.Hooks.Value = hooks;
            var context = new PlanContext(memory, hooks, (key, value) => Record(records, key, value), cancellation);
            action.PreTest(context);
            Trigger(action, context, Scope);
            if (action.Writes.FirstOrDefault(key => !memory.Contains(key)) is { } key)
                throw new PlanException($"{node.Name} declares that it writes {key}, but did not.");
            action.FinalCheck(context);
            Waiting.For(() => action.FinalCheckAsync(context));
            error = Scope is null ? null : NeverFired(own.Items.Except(Scope.Fired), Scope.Reached);
        }
        catch (Exception thrown) when (!(thrown is OperationCanceledException && cancellation.IsCancellationRequested))
        {
            error = thrown;
        }
        finally
        {
            Hooks.Ambient.Hooks.Value = outerHooks;
        }

        return new(node.Name, Stopwatch.GetElapsedTime(start), records, error);
    }

    /// <summary>Tears the action down, and returns what went wrong in that, if anything.</summary>
    public CheckFailedException? TearDown()
    {
        if (Action is not { } action)
            return null;

        // The overrides still hold, so that a service which was faked is not now called in earnest.
        var outerHooks = Hooks.Ambient.Hooks.Value;
        var hooks = new Hooks(Scope);
        Hooks.Ambient.Hooks.Value = hooks;
        var context = new PlanContext(memory, hooks, recorder: null, CancellationToken.None);
        var first = ErrorOf(() => action.TearDown(context));
        var second = ErrorOf(() => Waiting.For(() => action.TearDownAsync(context)));
        Hooks.Ambient.Hooks.Value = outerHooks;
        return (first ?? second) is { } error
            ? new($"The tear-down of {node.Name} failed: {error.Message}", error)
            : null;
    }

    private static Exception? ErrorOf(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private static void Trigger(PlanAction action, PlanContext context, OverrideScope? scope)
    {
        var memory = context.Memory;
        IEnumerable<Override> Fire(OverrideKind kind) =>
            scope?.Fire(action.Name, item => item.Kind == kind && (item.Key is null || memory.Contains(item.Key)))
            ?? [];
        void Change(OverrideKind kind)
        {
            foreach (var item in Fire(kind))
                memory.Put(item.Key!, OverrideScope.Invoke((Delegate)item.Payload!, [memory.Get(item.Key!)])!);
        }

        var before = memory.Copy();
        Change(OverrideKind.Input);
        var seen = memory.Copy();
        var trigger = Fire(OverrideKind.Trigger).FirstOrDefault()?.Payload as Action<PlanContext> ?? action.Trigger;
        trigger(context);

        // A changed input is this action's alone: put back whatever it did not replace itself.
        foreach (var key in before.Keys.Where(key => ReferenceEquals(memory.Get(key), seen.Get(key))))
            memory.Put(key, before.Get(key));
        Change(OverrideKind.Output);
    }

    private static void Record(OrderedDictionary<string, object?> records, string key, object? value)
    {
        object? snapshot = DataTree.Of(value);
        lock (records)
        {
            if (!records.TryAdd(key, snapshot))
                throw new PlanException($"'{key}' is recorded twice by one action.");
        }
    }
}
