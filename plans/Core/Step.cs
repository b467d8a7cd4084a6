using Phonoplan.Harness;

namespace Phonoplan.Plans.Core;

/// <summary>A production step: a thin action that takes values from memory, calls the library and leaves its result in memory.</summary>
/// <remarks>The command line and the regression suite run the same instances, so a step holds no state.</remarks>
internal abstract class Step(string name, MemoryKey[] reads, MemoryKey[] writes) : PlanAction
{
    public sealed override string Name => name;

    public sealed override IReadOnlyList<MemoryKey> Reads => reads;

    public sealed override IReadOnlyList<MemoryKey> Writes => writes;

    // Plans that run side by side and the loops inside them share one count of threads.
    public sealed override void Trigger(PlanContext context) => Numerics.Workers.Occupy(() => Run(new(context)));

    protected abstract void Run(StepContext run);
}
