namespace Phonoplan.Harness;

/// <summary>Runs actions as a program does: one list, in order, with injection and recording off.</summary>
public static class Production
{
    /// <summary>Runs each action's trigger and final check. Their exceptions pass through unchanged.</summary>
    /// <param name="actions">The plan.</param>
    /// <param name="seed">What memory holds at the start. It is not changed.</param>
    /// <param name="cancellation">Stops the plan between actions.</param>
    /// <returns>The memory after the last action.</returns>
    /// <exception cref="PlanException">An action reads what nothing before it writes. Nothing has run.</exception>
    public static Memory Run(
        IReadOnlyList<PlanAction> actions,
        Memory? seed = null,
        CancellationToken cancellation = default
    )
    {
        var memory = seed?.Copy() ?? new();
        if (DataFlow.FindGap(actions, memory) is { } gap)
            throw new PlanException(gap);
        var context = new PlanContext(memory, Hooks.Off, null, cancellation);
        for (int i = 0; i < actions.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var action = actions[i];
            action.Trigger(context);
            action.FinalCheck(context);
            Waiting.For(() => action.FinalCheckAsync(context));
        }
        return memory;
    }
}
