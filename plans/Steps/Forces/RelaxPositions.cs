using Phonoplan.Crystals;
using Phonoplan.Harness;
using Phonoplan.Options;
using Phonoplan.Potentials;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Relaxes the unit cell's atoms by the source of forces.</summary>
/// <param name="adopts">Whether the plan goes on with the relaxed cell, as phono3py does. phonopy only reports it.</param>
internal sealed class RelaxPositions(bool adopts)
    : Step(
        "relax",
        [typeof(CellSet), typeof(ForceSource)],
        adopts
            ? [typeof(CellSet), Slots.SupercellSymmetryKey, Slots.PrimitiveSymmetryKey, BuildPhononCells.CellsKey]
            : []
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(CellSource)];

    public override IReadOnlyList<Datum> MayGive =>
        [typeof(SpaceGroup), MemoryKey.Of<CrystalSymmetry>(BuildPhononCells.Slot)];

    public override bool IsAskedFor(Settings settings) => settings.Is(PotentialOptions.Relax);

    protected override void Run(StepContext run)
    {
        var (cells, usesSymmetry) = (run.Get<CellSet>(), run.Settings.Is(CellOptions.Symmetry, fallback: true));
        CrystalSymmetry Of(Crystal crystal, bool ignoreMasses) =>
            usesSymmetry
                ? CrystalSymmetry.Find(crystal, cells.Tolerance, ignoreMasses)
                : CrystalSymmetry.None(crystal, cells.Tolerance);
        var relaxed = run.Get<ForceSource>()
            .Use(run, cells.UnitCell, model => Relaxation.Relax(model, Of(cells.UnitCell, ignoreMasses: true)));
        run.Record("moves", () => relaxed.Displacements.Select(move => move.ToArray()).ToArray());
        if (relaxed.Steps == 0)
        {
            run.Say("Relaxation moved no atom: they are fixed by symmetry, or already at rest.");
            return;
        }

        run.Say(
            "Relaxed positions, and how far each atom moved:"
                + string.Concat(
                    relaxed.Crystal.Atoms.Select(
                        (atom, i) =>
                            $"\n{i + 1, 4} {atom.Label, -3}{atom.Position.X, 13:F8}{atom.Position.Y, 13:F8}{atom.Position.Z, 13:F8}{relaxed.Displacements[i].Length, 13:F8} Å"
                    )
                )
        );
        if (!adopts)
        {
            run.Notice("the phonons are those of the cell as it was given; only phonon3 goes on with the relaxed one.");
            return;
        }

        CellSet Moved(CellSet old) => new(relaxed.Crystal, old.SupercellMatrix, old.PrimitiveMatrix, old.Tolerance);
        CrystalSymmetry OfSupercell(CellSet moved) =>
            usesSymmetry ? CrystalSymmetry.OfSupercell(moved) : CrystalSymmetry.None(moved);
        var separate = BuildPhononCells.Separate(run);
        cells = run.Set(Moved(cells));
        run.Set(OfSupercell(cells), Slots.Supercell);
        run.Set(Of(cells.Primitive, ignoreMasses: false), Slots.Primitive);
        run.Set(SpaceGroup.Find(cells.UnitCell, cells.Tolerance));
        var phononCells = run.Set(separate is null ? cells : Moved(separate), BuildPhononCells.Slot);
        run.Set(separate is null ? run.SupercellSymmetry() : OfSupercell(phononCells), BuildPhononCells.Slot);
    }
}
