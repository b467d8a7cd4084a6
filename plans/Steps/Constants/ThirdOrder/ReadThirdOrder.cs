using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes the stored fc3 that an earlier step found, or else insists on the file.</summary>
internal sealed class ReadThirdOrder()
    : Step("read-fc3", ThirdOrderRecipe.Needs, [typeof(CubicConstants), typeof(TakenConstants<CubicConstants>)])
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(Reusable<CubicConstants>), ThirdOrderData.WithForces, typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var taken = run.Set(run.Find<Reusable<CubicConstants>>()?.Taken ?? StoredOrder.Cubic.Require(run));
        run.RecordOnSite(run.Set(taken.Constants));
    }
}
