using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes the stored fc2 that an earlier step found, or else insists on the file.</summary>
internal sealed class ReadSecondOrder()
    : Step("read-fc2", ThirdOrderRecipe.Needs, [typeof(HarmonicConstants), typeof(TakenConstants<HarmonicConstants>)])
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(Reusable<HarmonicConstants>), ThirdOrderData.WithForces, typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var taken = run.Set(run.Find<Reusable<HarmonicConstants>>()?.Taken ?? StoredOrder.Harmonic.Require(run));
        run.RecordOnSite(run.Set(taken.Constants));
    }
}
