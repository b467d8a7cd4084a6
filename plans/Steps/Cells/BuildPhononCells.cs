using Phonoplan.Crystals;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Builds the supercell of the second order: the one of --dim-fc2, or else the main one.</summary>
internal sealed class BuildPhononCells()
    : Step(
        "build-phonon-cells",
        [typeof(CellSet), Slots.SupercellSymmetryKey],
        [CellsKey, MemoryKey.Of<CrystalSymmetry>(Slot)]
    )
{
    public const string Slot = "phonon";

    public static readonly MemoryKey CellsKey = MemoryKey.Of<CellSet>(Slot);

    public override IReadOnlyList<Datum> MayUse => [typeof(Phono3pyFile), typeof(CellSource)];

    /// <summary>The cells of the second order, if they are not the main ones.</summary>
    public static CellSet? Separate(StepContext run) =>
        run.Get<CellSet>(Slot) is var cells && cells != run.Get<CellSet>() ? cells : null;

    protected override void Run(StepContext run)
    {
        var (cells, symmetry, file) = (run.Get<CellSet>(), run.SupercellSymmetry(), run.Find<Phono3pyFile>());
        if ((run.Settings.Maybe(ThirdOrderOptions.PhononDim) ?? file?.PhononSupercellMatrix) is { } matrix)
        {
            cells = new(cells.UnitCell, matrix, cells.PrimitiveMatrix, cells.Tolerance);
            if (run.Find<CellSource>()?.Parameters is not null)
                file?.Phonon?.RequireSameSupercell(cells);
            symmetry = run.Settings.Is(CellOptions.Symmetry, fallback: true)
                ? CrystalSymmetry.OfSupercell(cells)
                : CrystalSymmetry.None(cells);
            run.Say($"The second order has a supercell of its own, with {cells.Supercell.Count} atoms.");
        }

        run.Set(cells, Slot);
        run.Set(symmetry, Slot);
    }
}
