using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>From forces to fc2 alone.</summary>
internal sealed class SolveSecondOrder() : Step("solve-fc2", ThirdOrderSolver.Needs, [typeof(HarmonicConstants)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run) => run.RecordOnSite(run.Set(new ThirdOrderSolver(run).Harmonic()));
}
