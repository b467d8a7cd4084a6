using Phonoplan.Formats.Phono3py;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes the displacements of both orders from the folder, with whichever forces it holds.</summary>
internal sealed class ReadThirdOrderForces()
    : Step("read-forces-fc3", ThirdOrderReader.Needs, [ThirdOrderData.WithForces])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(Phono3pyFile)];

    protected override void Run(StepContext run) =>
        run.Set(new ThirdOrderReader(run, readsCubic: true, readsPhonon: true).Read());
}
