using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Looks for stored force constants whose record of origin allows reuse. That decides the path.</summary>
internal sealed class FindStoredConstants()
    : Step("find-stored-constants", [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey], [])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(ForceOrigin)];

    public override IReadOnlyList<Datum> MayGive => [typeof(TakenConstants<HarmonicConstants>), typeof(ForceOrigin)];

    protected override void Run(StepContext run)
    {
        if (!ReadConstants.Applies(run.Job, run.Get<CellSource>()))
            return;
        if (ReadConstants.Take(run, mayRebuild: ConstantsOptions.Reads(run.Settings) is null) is { } taken)
            run.Set(taken);
    }
}
