namespace Phonoplan.Harness;

/// <summary>
/// One step of a plan: production code to trigger, what may come before and after it, and how to check it.
/// </summary>
/// <remarks>
/// Constructor arguments are the init parameters; properties that <see cref="Trigger"/> reads are the trigger
/// parameters.
/// An action given by type is constructed anew for each execution. One given as an instance serves every plan, from
/// several threads, so it keeps its results in <see cref="PlanContext.Memory"/>.
/// </remarks>
public abstract class PlanAction
{
    /// <summary>
    /// Identifies the action in a graph, in messages and in golden files. The default is the name of the class.
    /// </summary>
    public virtual string Name => GetType().Name;

    /// <summary>
    /// The alternatives that may come just before this action; a plan takes one. The first is the main one.
    /// </summary>
    public virtual IReadOnlyList<ActionRef> Dependencies => [];

    /// <summary>
    /// The alternatives that may come just after this action; a plan takes one. The first is the main one.
    /// </summary>
    public virtual IReadOnlyList<ActionRef> Children => [];

    /// <summary>
    /// What must be in memory before this action. A plan that does not supply it is rejected before it runs.
    /// </summary>
    public virtual IReadOnlyList<MemoryKey> Reads => [];

    /// <summary>What this action always leaves in memory.</summary>
    public virtual IReadOnlyList<MemoryKey> Writes => [];

    /// <summary>
    /// True when later actions rely on something this one changes outside memory, such as a file or a database.
    /// A plan with such an action runs alone and from its start: it shares no prefix and no time with another plan.
    /// </summary>
    public virtual bool HasSideEffects => false;

    /// <summary>
    /// Declares the overrides that hold while this action runs. Each must fire. Not called in production.
    /// </summary>
    public virtual void Inject(Overrides overrides) { }

    /// <summary>Prepares a test, just before <see cref="Trigger"/>. Not called in production.</summary>
    public virtual void PreTest(PlanContext context) { }

    /// <summary>Does the work.</summary>
    public virtual void Trigger(PlanContext context) { }

    /// <summary>Checks the outcome with any assertion library: an exception fails the plan.</summary>
    public virtual void FinalCheck(PlanContext context) { }

    /// <summary>Checks the outcome asynchronously, after <see cref="FinalCheck"/>. The plan waits for it.</summary>
    public virtual Task FinalCheckAsync(PlanContext context) => Task.CompletedTask;

    /// <summary>
    /// Undoes what the action set up, once every plan that shares this execution has ended. It runs even if the action
    /// or a later one failed, or the run was cancelled; later actions are torn down first. Not called in production.
    /// </summary>
    public virtual void TearDown(PlanContext context) { }

    /// <summary>Tears down asynchronously, after <see cref="TearDown"/> and even if that threw.</summary>
    public virtual Task TearDownAsync(PlanContext context) => Task.CompletedTask;

    /// <inheritdoc/>
    public override string ToString() => Name;
}
