namespace Phonoplan.Harness;

/// <summary>An action whose trigger is asynchronous. The plan waits for it before the final check.</summary>
public abstract class AsyncPlanAction : PlanAction
{
    /// <summary>Does the work.</summary>
    public abstract Task TriggerAsync(PlanContext context);

    /// <inheritdoc/>
    /// <remarks>Started on the thread pool, so that a caller's synchronisation context cannot deadlock it.</remarks>
    public sealed override void Trigger(PlanContext context) =>
        Task.Run(() => TriggerAsync(context)).GetAwaiter().GetResult();
}
