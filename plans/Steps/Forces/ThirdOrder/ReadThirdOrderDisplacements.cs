using Phonoplan.Formats.Phono3py;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Takes the displacements from the parameter file. Under --sp, also the forces that are not being collected.
/// </summary>
internal sealed class ReadThirdOrderDisplacements()
    : Step("read-displacements-fc3", ThirdOrderReader.Needs, [typeof(ThirdOrderData)])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(Phono3pyFile)];

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        bool keepsForces = !settings.Is(CollectOptions.FromForceSets) && settings.Is(OutputOptions.SaveParameters);
        bool collectsCubic = settings.Has(CollectOptions.Cubic) || settings.Has(CollectOptions.CubicList);
        bool collectsPhonon = settings.Has(CollectOptions.Phonon);
        run.Set(new ThirdOrderReader(run, keepsForces && !collectsCubic, keepsForces && !collectsPhonon).Read());
    }
}
