using Phonoplan.Crystals;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Relaxes the atoms by the source of forces. As in phono3py, the plan goes on with the relaxed cells.
/// </summary>
internal sealed class RelaxCells()
    : Step(
        "relax",
        [typeof(CellSet), Slots.PhononCellsKey, typeof(ForceSource)],
        [
            typeof(CellSet),
            Slots.SupercellSymmetryKey,
            Slots.PrimitiveSymmetryKey,
            Slots.PhononCellsKey,
            Slots.PhononSymmetryKey,
            typeof(SpaceGroup),
        ]
    )
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    public override bool IsAskedFor(Settings settings) => settings.Is(PotentialOptions.Relax);

    protected override void Run(StepContext run)
    {
        if (RelaxPositions.Relaxed(run) is not { } relaxed)
            return;

        CellSet Moved(CellSet old) => new(relaxed, old.SupercellMatrix, old.PrimitiveMatrix, old.Tolerance);
        var separate = BuildPhononCells.Separate(run);
        var cells = run.Set(Moved(run.Get<CellSet>()));
        var symmetry = run.Set(CellSymmetry.OfSupercell(run.Settings, cells), Slots.Supercell);
        run.Set(CellSymmetry.Of(run.Settings, cells.Primitive, cells.Tolerance), Slots.Primitive);
        run.Set(SpaceGroup.Find(cells.UnitCell, cells.Tolerance));
        var phononCells = run.Set(separate is null ? cells : Moved(separate), Slots.Phonon);
        run.Set(separate is null ? symmetry : CellSymmetry.OfSupercell(run.Settings, phononCells), Slots.Phonon);
    }
}
