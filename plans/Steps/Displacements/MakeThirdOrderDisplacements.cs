using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Pair displacements, or random ones with --rd, and those of a separate supercell for the second order.</summary>
/// <param name="forPotential">A potential has no noise and costs little, so its displacements are 0.01 Å long and go both ways.</param>
internal sealed class MakeThirdOrderDisplacements(bool forPotential = false)
    : Step(
        forPotential ? "potential-displacements" : "displacements-fc3",
        [
            typeof(CellSource),
            typeof(CellSet),
            Slots.SupercellSymmetryKey,
            Slots.PhononCellsKey,
            Slots.PhononSymmetryKey,
        ],
        [typeof(ThirdOrderData)]
    )
{
    public override IReadOnlyList<Datum> MayUse => [typeof(DisplacementSeed)];

    public override IReadOnlyList<Datum> MayGive => [typeof(DisplacementSeed)];

    protected override void Run(StepContext run)
    {
        var (settings, source, cells) = (run.Settings, run.Get<CellSource>(), run.Get<CellSet>());
        double unit = source.Units.Length;
        double amplitude =
            settings.Maybe(DisplaceOptions.Amplitude) * (forPotential ? 1 : unit)
            ?? (
                forPotential ? 0.01
                : source.Calculator is "qe" or "abinit" or "turbomole" ? 0.06 * unit
                : PairDisplacements.DefaultAmplitude * unit
            );
        run.Warn(Amplitudes.OfStep(amplitude, order: 3, hasNoise: !forPotential));
        double? cutoff =
            settings.Maybe(ThirdOrderOptions.CutoffPair) * unit ?? settings.Find(ThirdOrderOptions.FitCutoffs)?.Cubic;
        var plusMinus = settings.Find(DisplaceOptions.PlusMinus) switch
        {
            "off" => PlusMinus.Never,
            "on" => PlusMinus.Always,
            _ => forPotential ? PlusMinus.Always : PlusMinus.Auto,
        };

        DisplacementSet cubic;
        if (settings.Find(DisplaceOptions.Random) is { } random)
        {
            double? most = settings.Maybe(DisplaceOptions.MaxAmplitude) * (forPotential ? 1 : unit);
            run.Warn(Amplitudes.OfLongest(most));
            int count = random.Count
                ?? RandomDisplacements.EstimateCount(
                    cells,
                    run.SupercellSymmetry(),
                    3,
                    cutoff,
                    settings.Get(DisplaceOptions.RandomFactor, most is null ? 4 : 8)
                );
            cubic = RandomDisplacements.Generate(
                cells.Supercell.Count,
                new(count, Seed(run), amplitude, plusMinus == PlusMinus.Always, most)
            );
            run.Say(
                $"{cubic.Cells.Length} supercells with random displacements of {amplitude:G4}{(most is null ? "" : $" to {most:G4}")} Å."
            );
        }
        else
        {
            cubic = PairDisplacements.Generate(
                cells,
                run.SupercellSymmetry(),
                new(amplitude, plusMinus, settings.Is(DisplaceOptions.Diagonal, fallback: true))
            );
            run.Say(
                $"{cubic.Cells.Length} supercells with one or two displacements of {amplitude:G4} Å"
                    + (
                        cutoff is null
                            ? "."
                            : $"; {cubic.IndicesWithin(cells, cutoff).Length} of them are within the cutoff of {cutoff:G4} Å."
                    )
            );
        }

        var data = run.Set(
            run.Hooks.Value("displacements-fc3", new ThirdOrderData(cubic, cutoff, Phonon(run, amplitude)))
        );
        run.Record("supercells_fc3", () => data.Needed(cells)!.Cells.Length);
    }

    private static int Seed(StepContext run) => run.Find<DisplacementSeed>()?.Value ?? DisplacementSeed.Choose(run);

    private DisplacementSet? Phonon(StepContext run, double amplitude)
    {
        var random = run.Settings.Find(ThirdOrderOptions.PhononRandom);
        if (BuildPhononCells.Separate(run) is not { } cells)
            return random is null
                ? null
                : throw run.Settings.Refuse(
                    ThirdOrderOptions.PhononRandom,
                    "needs a supercell for the second order.",
                    "add --dim-fc2."
                );
        var symmetry = run.PhononSymmetry();
        bool bothWays = run.Settings.Is(ThirdOrderOptions.PhononPlusMinus, fallback: forPotential);
        var set = random is null
            ? SystematicDisplacements.Generate(
                cells,
                symmetry,
                new(amplitude, bothWays ? PlusMinus.Always : PlusMinus.Auto, Diagonal: false)
            )
            : RandomDisplacements.Generate(
                cells.Supercell.Count,
                new(
                    random.Count ?? RandomDisplacements.EstimateCount(cells, symmetry, 2, factor: 2),
                    Seed(run),
                    amplitude,
                    bothWays
                )
            );
        run.Say($"{set.Cells.Length} more for the second order.");
        return set;
    }
}
