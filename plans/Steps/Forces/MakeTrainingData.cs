using Phonoplan.Crystals;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Asks the source for the forces and energies of random supercells, on which a potential can be trained.
/// </summary>
internal sealed class MakeTrainingData()
    : Step(
        "training-data",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey, typeof(ForceSource)],
        [Slots.TrainingData]
    )
{
    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    protected override void Run(StepContext run) => run.Set(EvaluateForces.On(run, DisplaceRandomly.Draw(run)));
}
