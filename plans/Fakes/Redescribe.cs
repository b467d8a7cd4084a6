using Phonoplan.Crystals;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Fakes;

/// <summary>Describes the unit cell in another way, which must not change the physics.</summary>
internal sealed class Redescribe(string name, Func<Crystal, int, Crystal> change)
    : Step(name, [typeof(CellSource)], [typeof(CellSource)])
{
    public static Redescribe Rotate { get; } = new("rotate-cell", FakeCrystals.Rotated);

    public static Redescribe Shift { get; } = new("shift-cell", FakeCrystals.Shifted);

    public static Redescribe Reorder { get; } = new("reorder-cell", FakeCrystals.Reordered);

    protected override void Run(StepContext run)
    {
        var source = run.Get<CellSource>();
        var changed = change(source.UnitCell, run.Settings.Get(FakeOptions.Seed, 0));
        run.Set(new CellSource(changed, source.Path, source.Calculator));
    }
}
