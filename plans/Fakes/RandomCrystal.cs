using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Makes up the unit cell.</summary>
internal sealed class RandomCrystal() : Step("random-crystal", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run) =>
        run.Set(
            new CellSource(
                FakeCrystals.Random(run.Settings.Get(FakeOptions.Seed, 0), run.Settings.Get(FakeOptions.Atoms, 3)),
                "a random crystal",
                null
            )
        );
}
