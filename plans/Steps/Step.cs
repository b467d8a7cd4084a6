using Phonoplan.Harness;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// A production step: a thin action that takes values from memory, calls the library and leaves its result in memory.
/// </summary>
/// <remarks>Commands and scenarios run the same instances, so a step holds no state.</remarks>
/// <param name="name">Its name in plans, scenarios and golden files.</param>
/// <param name="needs">What an earlier step must have given.</param>
/// <param name="gives">What it always leaves in memory.</param>
internal abstract class Step(string name, Datum[] needs, Datum[] gives) : PlanAction
{
    public sealed override string Name => name;

    public IReadOnlyList<Datum> Needs => needs;

    public IReadOnlyList<Datum> Gives => gives;

    /// <summary>What it uses if an earlier step gave it, and does without otherwise.</summary>
    public virtual IReadOnlyList<Datum> MayUse => [];

    /// <summary>What it leaves in memory for some inputs or settings only.</summary>
    public virtual IReadOnlyList<Datum> MayGive => [];

    /// <summary>The options that the step brings to its command, to --help and to scenarios.</summary>
    public virtual ImmutableArray<OptionGroup> Options => [];

    /// <summary>The production steps that run when this one does, in order.</summary>
    public virtual IReadOnlyList<Step> Parts => [this];

    public IEnumerable<Datum> AllInputs => Needs.Concat(MayUse);

    public IEnumerable<Datum> AllOutputs => Gives.Concat(MayGive);

    public sealed override IReadOnlyList<MemoryKey> Reads => Array.ConvertAll(needs, datum => datum.Slot);

    public sealed override IReadOnlyList<MemoryKey> Writes => Array.ConvertAll(gives, datum => datum.Slot);

    /// <summary>Whether these settings ask for the step, in a command that offers it.</summary>
    public virtual bool IsAskedFor(Settings settings) => true;

    /// <summary>
    /// Refuses settings with which the step cannot run. A command asks before its first step, to fail early.
    /// </summary>
    public virtual void RequireSettings(Settings settings) { }

    public sealed override void Trigger(PlanContext context) => Run(new(context));

    protected abstract void Run(StepContext run);
}
