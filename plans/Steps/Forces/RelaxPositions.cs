using Phonoplan.Crystals;
using Phonoplan.Options;
using Phonoplan.Potentials;

namespace Phonoplan.Plans.Steps;

/// <summary>Reports where the source of forces would move the atoms. As in phonopy, the plan keeps its cell.</summary>
internal sealed class RelaxPositions() : Step("relax", [typeof(CellSet), typeof(ForceSource)], [])
{
    public override IReadOnlyList<Datum> MayUse => ForceSource.Uses;

    /// <summary>The unit cell with its atoms at rest; null if none has moved.</summary>
    public static Crystal? Relaxed(StepContext run)
    {
        var cells = run.Get<CellSet>();
        var symmetry = CellSymmetry.Of(run.Settings, cells.UnitCell, cells.Tolerance, ignoreMasses: true);
        var relaxed = run.Get<ForceSource>().Use(run, cells.UnitCell, model => Relaxation.Relax(model, symmetry));
        run.Record("moves", () => relaxed.Displacements.Select(move => move.ToArray()).ToArray());
        if (relaxed.Steps == 0)
        {
            run.Say("Relaxation moved no atom: they are fixed by symmetry, or already at rest.");
            return null;
        }

        var rows = relaxed.Crystal.Atoms.Select((atom, i) => Row(i + 1, atom, relaxed.Displacements[i].Length));
        run.Say($"Relaxed positions, and how far each atom moved:\n{string.Join('\n', rows)}");
        return relaxed.Crystal;
    }

    public override bool IsAskedFor(Settings settings) => settings.Is(PotentialOptions.Relax);

    protected override void Run(StepContext run)
    {
        if (Relaxed(run) is not null)
            run.Notice("the phonons are those of the cell as it was given; only phonon3 goes on with the relaxed one.");
    }

    private static string Row(int number, Atom atom, double moved)
    {
        var (x, y, z) = atom.Position;
        return $"{number, 4} {atom.Label, -3}{x, 13:F8}{y, 13:F8}{z, 13:F8}{moved, 13:F8} Å";
    }
}
