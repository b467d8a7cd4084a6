using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harness;

namespace Phonoplan.Plans.Fakes;

/// <summary>Injects calculator outputs into the production steps.</summary>
public static class ForceOverrides
{
    /// <summary>Takes the forces from <paramref name="model"/> instead of running the named step.</summary>
    public static Overrides Forces(this Overrides overrides, string step, IForceModel model) =>
        overrides.Trigger(step, context =>
            context.Memory.Set(
                model.Evaluate(context.Memory.Get<CellSet>().Supercell, context.Memory.Get<DisplacementSet>())
            )
        );

    /// <summary>Spoils the forces that the named step gives.</summary>
    public static Overrides Fault(this Overrides overrides, string step, ForceFault fault, int seed = 0) =>
        overrides.Output<DisplacementSet>(step, dataset => fault.Apply(dataset, seed));
}
