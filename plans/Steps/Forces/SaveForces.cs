using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the files from which the phonon command can go on.</summary>
internal sealed class SaveForces() : Step("save-forces", [typeof(CellSource), typeof(CellSet), Slots.Forces], [])
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(BornCharges), typeof(DynamicalMatrix), typeof(DisplacementSeed), typeof(SpaceGroup)];

    protected override void Run(StepContext run)
    {
        var set = run.Get<DisplacementSet>();
        var document = ParameterDocument.Of(run) with { Displacements = set, WithForces = true };
        run.WriteForces(ForceFiles.ForceSets, set, run.Get<CellSet>());
        run.Write(SaveParameters.Parameters, document.Write);
    }
}
