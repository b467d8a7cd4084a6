namespace Phonoplan.Harness;

/// <summary>What a test puts in place of production behaviour. An override that never fires fails its plan.</summary>
public sealed class Overrides
{
    internal List<Override> Items { get; } = [];

    /// <summary>Makes the hook <paramref name="id"/> give this value. A hooked function is not called.</summary>
    public Overrides Value<T>(string id, T value) => Add(new(OverrideKind.Value, id, value));

    /// <summary>
    /// Calls <paramref name="replacement"/> instead of the hooked function. It takes the same arguments, or none.
    /// </summary>
    public Overrides Call(string id, Delegate replacement) => Add(new(OverrideKind.Call, id, replacement));

    /// <summary>Lets the hook do its work, then changes what it gives.</summary>
    public Overrides Alter<T>(string id, Func<T, T> change) => Add(new(OverrideKind.Alter, id, change));

    /// <summary>
    /// Runs <paramref name="trigger"/> instead of an action's own. The action's final check still runs.
    /// </summary>
    public Overrides Trigger(string action, Action<PlanContext> trigger) =>
        Add(new(OverrideKind.Trigger, action, trigger));

    /// <summary>
    /// Changes a value of memory for the length of an action's trigger. The action needs no hook of its own.
    /// </summary>
    public Overrides Input<T>(string action, Func<T, T> change, string? name = null)
        where T : notnull => Add(new(OverrideKind.Input, action, change, MemoryKey.Of<T>(name)));

    /// <summary>Changes a value as an action leaves it in memory, before the final check.</summary>
    public Overrides Output<T>(string action, Func<T, T> change, string? name = null)
        where T : notnull => Add(new(OverrideKind.Output, action, change, MemoryKey.Of<T>(name)));

    /// <summary>
    /// Leaves the choice of overrides until an action is about to run. Those chosen hold for that action alone, and one
    /// of them must fire. For the overrides of a whole run, not for an action's own.
    /// </summary>
    /// <param name="action">The name of the action.</param>
    /// <param name="choose">Adds the overrides for that action to those it is given.</param>
    /// <param name="replaces">Whether they replace the action's work, which can be done only once.</param>
    public Overrides ByAction(string action, Action<PlanAction, Overrides> choose, bool replaces = false) =>
        Add(new(OverrideKind.ByAction, action, choose) { Replaces = replaces });

    private Overrides Add(Override item)
    {
        if (item.Kind is not OverrideKind.Value && item.Payload is Delegate function)
            Waiting.RefuseAsyncVoid(
                function.Method,
                $"The override of {item}",
                "Let it return a task, or wait inside it."
            );

        bool Rivals(Override other) => other.Replaces && other.Id == item.Id && other.IsOnAction == item.IsOnAction;
        if (item.Replaces && Items.Exists(Rivals))
            throw new PlanException($"'{item.Id}' is replaced twice, so one of the two could never fire.");
        Items.Add(item);
        return this;
    }
}
