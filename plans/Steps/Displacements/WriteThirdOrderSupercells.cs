using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages the calculator's inputs. Pairs beyond the cutoff get no file, but keep their numbers.</summary>
internal sealed class WriteThirdOrderSupercells()
    : Step(
        "write-supercells-fc3",
        [typeof(CellSource), typeof(CellSet), Slots.PhononCellsKey, typeof(ThirdOrderData)],
        []
    )
{
    protected override void Run(StepContext run)
    {
        var cells = run.Get<CellSet>();
        var data = run.Get<ThirdOrderData>();
        run.WriteSupercells(
            cells.Supercell,
            data.Needed(cells)!,
            new(Digits: 5) { Numbers = [.. data.Cubic!.IndicesWithin(cells, data.Cutoff).Select(index => index + 1)] }
        );
        if (data.Phonon is not null)
            run.WriteSupercells(run.PhononCells().Supercell, data.Phonon, new(Digits: 5, Tag: "fc2"));
    }
}
