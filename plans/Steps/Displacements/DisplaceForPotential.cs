using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>Displacements for the second order. A potential has no noise and costs little, so they are 0.01 Å long and go both ways.</summary>
/// <param name="mayBeRandom">False when --rd counts the supercells of the training instead.</param>
internal sealed class DisplaceForPotential(bool mayBeRandom = true)
    : Step("potential-displacements", [typeof(CellSet), Slots.SupercellSymmetryKey], [Slots.Displacements])
{
    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    protected override void Run(StepContext run)
    {
        var (cells, amplitude, bothWays) = (
            run.Get<CellSet>(),
            run.Settings.Get(DisplaceOptions.Amplitude, 0.01),
            run.Settings.Find(DisplaceOptions.PlusMinus) != "off"
        );
        var set = run.Set(
            run.Hooks.Value(
                "displacements",
                mayBeRandom && !run.Settings.Has(PotentialOptions.Sscha) && run.Settings.Has(DisplaceOptions.Random)
                    ? RandomDisplacements.Generate(
                        cells.Supercell.Count,
                        new(DisplaceRandomly.Count(run), DisplacementSeed.Choose(run), amplitude, bothWays)
                    )
                    : SystematicDisplacements.Generate(
                        cells,
                        run.SupercellSymmetry(),
                        DisplaceSystematically.Chosen(run, amplitude) with
                        {
                            PlusMinus = bothWays ? PlusMinus.Always : PlusMinus.Never,
                        }
                    )
            )
        );
        run.Say($"{set.Cells.Length} supercells with displacements of {amplitude:G4} Å.");
    }
}
