using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Looks for a stored fc2 that fits this cell, its forces and the options. That decides the path.</summary>
internal sealed class FindStoredSecondOrder() : Step("find-stored-fc2", ThirdOrderSolver.Needs, [])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    public override IReadOnlyList<Datum> MayGive => [typeof(Reusable<HarmonicConstants>)];

    protected override void Run(StepContext run)
    {
        var taken = StoredOrder.Harmonic.Find(run);
        if (taken is not null)
            run.Set(new Reusable<HarmonicConstants>(taken));
        run.Record("found", () => taken is null ? 0 : 1);
    }
}
