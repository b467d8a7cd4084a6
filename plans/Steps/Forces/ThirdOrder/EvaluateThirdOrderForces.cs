using Phonoplan.Crystals;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the forces on the supercells of both orders.</summary>
internal sealed class EvaluateThirdOrderForces()
    : Step(
        "forces-fc3",
        [typeof(CellSet), Slots.PhononCellsKey, typeof(ForceSource), typeof(ThirdOrderData)],
        [ThirdOrderData.WithForces]
    )
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    public static ThirdOrderData By(StepContext run, ForceSource source)
    {
        var cells = run.Get<CellSet>();
        var planned = run.Get<ThirdOrderData>();
        return source.Use(run, cells.Supercell, model => planned.WithForcesOf(model, cells, run.PhononCells()));
    }

    protected override void Run(StepContext run) =>
        run.Set(run.Hooks.Value("forces-fc3", By(run, run.Get<ForceSource>())));
}
