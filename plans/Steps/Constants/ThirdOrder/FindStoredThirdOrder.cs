using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Looks for a stored fc3 that fits this cell, its forces and the options. That decides the path.</summary>
internal sealed class FindStoredThirdOrder() : Step("find-stored-fc3", ThirdOrderSolver.Needs, [])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    public override IReadOnlyList<Datum> MayGive => [typeof(Reusable<CubicConstants>)];

    protected override void Run(StepContext run)
    {
        var taken = StoredOrder.Cubic.Find(run);
        if (taken is not null)
            run.Set(new Reusable<CubicConstants>(taken));
        run.Record("found", () => taken is null ? 0 : 1);
    }
}
