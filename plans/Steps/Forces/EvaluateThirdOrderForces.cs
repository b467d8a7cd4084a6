using Phonoplan.Crystals;

namespace Phonoplan.Plans.Steps;

/// <summary>Asks the source for the forces on the supercells of both orders.</summary>
internal sealed class EvaluateThirdOrderForces()
    : Step(
        "forces-fc3",
        [typeof(CellSet), BuildPhononCells.CellsKey, typeof(ForceSource), typeof(ThirdOrderData)],
        [ThirdOrderData.WithForces]
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    protected override void Run(StepContext run)
    {
        var cells = run.Get<CellSet>();
        var phononCells = run.Get<CellSet>(BuildPhononCells.Slot);
        var planned = run.Get<ThirdOrderData>();
        var data = run.Get<ForceSource>()
            .Use(run, cells.Supercell, model => planned.WithForcesOf(model, cells, phononCells));
        run.Set(run.Hooks.Value("forces-fc3", data));
    }
}
