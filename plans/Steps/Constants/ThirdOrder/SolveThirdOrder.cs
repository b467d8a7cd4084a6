using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>From forces to fc3 alone.</summary>
internal sealed class SolveThirdOrder() : Step("solve-fc3", ThirdOrderSolver.Needs, [typeof(CubicConstants)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run) => run.RecordOnSite(run.Set(new ThirdOrderSolver(run).Cubic()));
}
