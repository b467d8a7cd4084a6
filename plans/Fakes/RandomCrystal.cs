using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Makes up the unit cell.</summary>
internal sealed class RandomCrystal() : Step("random-crystal", [], [typeof(CellSource)])
{
    protected override void Run(StepContext run)
    {
        int seed = run.Settings.Get(FakeOptions.Seed, 0);
        int atoms = run.Settings.Get(FakeOptions.Atoms, 3);
        run.Set(new CellSource(FakeCrystals.Random(seed, atoms), "a random crystal", Calculator: null));
    }
}
