using Phonoplan.Crystals;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Potentials;
using Phonoplan.Potentials.Polynomial;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Potentials;

/// <summary>Relaxes the unit cell's atoms with the potential.</summary>
/// <param name="adopts">Whether the plan goes on with the relaxed cell, as phono3py does. phonopy only reports it.</param>
internal sealed class RelaxPositions(bool adopts) : Step(
    "relax", [typeof(CellSource), typeof(CellSet), typeof(PolynomialPotential)], adopts ? [typeof(CellSet), Slots.SupercellSymmetryKey, Slots.PrimitiveSymmetryKey] : [])
{
    protected override void Run(StepContext run)
    {
        var (cells, usesSymmetry) = (run.Get<CellSet>(), run.Settings.Is(CellOptions.Symmetry, fallback: true));
        var symmetry = usesSymmetry
            ? CrystalSymmetry.Find(cells.UnitCell, cells.Tolerance, ignoreMasses: true)
            : CrystalSymmetry.None(cells.UnitCell, cells.Tolerance);
        var relaxed = WatchedPotential.Use(run, model => Relaxation.Relax(model, symmetry));
        run.Record("moves", () => relaxed.Displacements.Select(move => move.ToArray()).ToArray());
        if (relaxed.Steps == 0)
        {
            run.Say("Relaxation moved no atom: they are fixed by symmetry, or already at rest.");
            return;
        }

        run.Say("Relaxed positions, and how far each atom moved:" + string.Concat(relaxed.Crystal.Atoms.Select((atom, i) =>
            $"\n{i + 1,4} {atom.Label,-3}{atom.Position.X,13:F8}{atom.Position.Y,13:F8}{atom.Position.Z,13:F8}{relaxed.Displacements[i].Length,13:F8} Å")));
        if (!adopts)
        {
            run.Notice("the phonons are those of the cell as it was given; only phonon3 goes on with the relaxed one.");
            return;
        }

        run.Set(run.Get<CellSource>() with { UnitCell = relaxed.Crystal, Parameters = null });
        cells = run.Set(new CellSet(relaxed.Crystal, cells.SupercellMatrix, cells.PrimitiveMatrix, cells.Tolerance));
        run.Set(usesSymmetry ? CrystalSymmetry.OfSupercell(cells) : CrystalSymmetry.None(cells), Slots.Supercell);
        run.Set(usesSymmetry ? CrystalSymmetry.Find(cells.Primitive, cells.Tolerance) : CrystalSymmetry.None(cells.Primitive, cells.Tolerance), Slots.Primitive);
        run.Set(SpaceGroup.Find(cells.UnitCell, cells.Tolerance));
    }
}
