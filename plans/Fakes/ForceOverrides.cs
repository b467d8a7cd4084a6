using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Injects calculator outputs into the production steps, in every workflow.</summary>
/// <remarks>An override of a step that gives no forces never fires, and so fails its plan.</remarks>
public static class ForceOverrides
{
    /// <summary>Takes the forces of the named step from <paramref name="model"/>.</summary>
    public static Overrides Forces(this Overrides overrides, string step, IForceModel model) =>
        overrides.ByAction(step, (action, chosen) => Replace(action, chosen, model), replaces: true);

    /// <summary>Spoils the forces that the named step gives.</summary>
    public static Overrides Fault(this Overrides overrides, string step, ForceFault fault, int seed = 0) =>
        overrides.ByAction(step, (action, chosen) => Spoil(action, chosen, new(fault, seed)));

    private static void Replace(PlanAction action, Overrides chosen, IForceModel model)
    {
        var source = new GivenSource(model);
        void Instead(Action<StepContext> work) => chosen.Trigger(action.Name, context => work(new(context)));
        switch (ForceRoutes.Of(action))
        {
            case ForceRoute.LeavesSupercells:
                chosen.Trigger(action.Name, context => EvaluateSupercells(context.Memory, model));
                break;
            case ForceRoute.AsksSource:
                chosen.Value<ForceSource>(ForceSource.Hook, source);
                break;
            case ForceRoute.OpensSource:
                Instead(run =>
                {
                    action.Trigger(run.Plan);
                    run.Set<ForceSource>(new GivenSource(model, replaced: run.Get<ForceSource>()));
                });
                break;
            case ForceRoute.ReadsThirdOrder:
                Instead(run =>
                {
                    // Where no earlier step gave the displacements, they come with the files.
                    if (run.Find<ThirdOrderData>() is null)
                        action.Trigger(run.Plan);
                    run.Set(EvaluateThirdOrderForces.By(run, source));
                });
                break;
            case ForceRoute.ReadsFrames:
                Instead(run => run.Set(EvaluateFrameForces.By(run, source)));
                break;
        }
    }

    private static void Spoil(PlanAction action, Overrides chosen, SeededFault fault)
    {
        ForceSource Spoilt(ForceSource source) => new SpoiltSource(source, fault);
        switch (ForceRoutes.Of(action))
        {
            case ForceRoute.LeavesSupercells:
                chosen.Output<DisplacementSet>(action.Name, fault.Apply);
                break;
            case ForceRoute.AsksSource:
                chosen.Alter<ForceSource>(ForceSource.Hook, Spoilt);
                break;
            case ForceRoute.OpensSource:
                chosen.Output<ForceSource>(action.Name, Spoilt);
                break;
            case ForceRoute.ReadsThirdOrder:
                chosen.Output<ThirdOrderData>(action.Name, fault.Apply);
                break;
            case ForceRoute.ReadsFrames:
                chosen.Output<FrameResults>(action.Name, results =>
                    results with
                    {
                        Forces = fault.Apply(results.Forces),
                    }
                );
                break;
        }
    }

    private static void EvaluateSupercells(Memory memory, IForceModel model) =>
        memory.Set(model.Evaluate(memory.Get<CellSet>().Supercell, memory.Get<DisplacementSet>()));
}
