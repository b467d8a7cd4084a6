using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>From forces to fc2 and fc3. Where both are fitted to the same forces, one fit serves.</summary>
/// <param name="forced">A solver for both orders that overrides the settings.</param>
internal sealed class SolveBothOrders(Solver? forced = null)
    : Step("solve-fc2-fc3", ThirdOrderSolver.Needs, [typeof(HarmonicConstants), typeof(CubicConstants)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var solver = new ThirdOrderSolver(run, forced);
        var cubic = run.Set(solver.Cubic());
        var harmonic = run.Set(solver.Harmonic());
        run.RecordOnSite(harmonic);
        run.RecordOnSite(cubic);
    }
}
