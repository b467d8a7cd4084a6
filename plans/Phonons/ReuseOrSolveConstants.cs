using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Phonons;

/// <summary>Goes on from stored force constants if their record allows it, and otherwise from the forces.</summary>
internal sealed class ReuseOrSolveConstants()
    : Step(
        "reuse-or-solve-constants",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        [typeof(HarmonicConstants)]
    )
{
    protected override void Run(StepContext run)
    {
        bool isStored = ReadConstants.TryTake(run, mayRebuild: ConstantsOptions.Reads(run.Settings) is null);
        var route = CorrectConstants.Route(run.Settings, isStored);
        List<PlanAction> steps = isStored
            ? route.FindAll(step => step is not ReadConstants)
            : [new ReadForces(), .. route];
        foreach (var step in steps)
            step.Trigger(run.Plan);
    }
}
