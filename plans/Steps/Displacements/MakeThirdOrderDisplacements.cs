using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Pair displacements, or random ones with --rd, and those of a separate supercell for the second order.
/// </summary>
/// <param name="forPotential">
/// A potential has no noise and costs little, so its displacements are 0.01 Å long and go both ways.
/// </param>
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
        var settings = run.Settings;
        double amplitude = Amplitude(run);
        run.Warn(Amplitudes.OfStep(amplitude, order: 3, hasNoise: !forPotential));
        double? pairCutoff = settings.Maybe(ThirdOrderOptions.CutoffPair) * run.Get<CellSource>().Units.Length;
        double? cutoff = pairCutoff ?? settings.Find(ThirdOrderOptions.FitCutoffs)?.Cubic;
        var plusMinus = settings.Find(DisplaceOptions.PlusMinus) switch
        {
            "off" => PlusMinus.Never,
            "on" => PlusMinus.Always,
            _ => forPotential ? PlusMinus.Always : PlusMinus.Auto,
        };
        var cubic = settings.Has(DisplaceOptions.Random)
            ? AtRandom(run, amplitude, plusMinus == PlusMinus.Always, cutoff)
            : Pairs(run, amplitude, plusMinus, cutoff);
        var data = run.Set(
            run.Hooks.Value("displacements-fc3", new ThirdOrderData(cubic, cutoff, Phonon(run, amplitude)))
        );
        run.Record("supercells_fc3", () => data.Needed(run.Get<CellSet>())!.Cells.Length);
    }

    // Lengths for a potential are in Å, and others in the calculator's unit.
    private double LengthUnit(StepContext run) => forPotential ? 1 : run.Get<CellSource>().Units.Length;

    private double Amplitude(StepContext run)
    {
        const double UsualInBohr = 0.06;
        bool worksInBohr = run.Get<CellSource>().Calculator is "qe" or "abinit" or "turbomole";
        double ofCalculator = worksInBohr ? UsualInBohr : PairDisplacements.DefaultAmplitude;
        double usual = forPotential ? DisplaceForPotential.UsualAmplitude : ofCalculator;
        return run.Settings.Get(DisplaceOptions.Amplitude, usual) * LengthUnit(run);
    }

    private DisplacementSet AtRandom(StepContext run, double amplitude, bool bothWays, double? cutoff)
    {
        var cells = run.Get<CellSet>();
        double? longest = run.Settings.Maybe(DisplaceOptions.MaxAmplitude) * LengthUnit(run);
        run.Warn(Amplitudes.OfLongest(longest));
        int count = run.Settings.Find(DisplaceOptions.Random)?.Count
            ?? RandomDisplacements.EstimateCount(
                cells,
                run.SupercellSymmetry(),
                order: 3,
                cutoff,
                DisplaceRandomly.Surplus(run.Settings)
            );
        var set = RandomDisplacements.Generate(
            cells.Supercell.Count,
            new(count, Seed(run), amplitude, bothWays, longest)
        );
        run.Say(DisplaceRandomly.Summary(set, amplitude, longest));
        return set;
    }

    private static DisplacementSet Pairs(StepContext run, double amplitude, PlusMinus plusMinus, double? cutoff)
    {
        var cells = run.Get<CellSet>();
        bool isDiagonal = run.Settings.Is(DisplaceOptions.Diagonal, fallback: true);
        var set = PairDisplacements.Generate(cells, run.SupercellSymmetry(), new(amplitude, plusMinus, isDiagonal));
        string within = cutoff is null
            ? ""
            : $"; {set.IndicesWithin(cells, cutoff).Length} of them are within the cutoff of {cutoff:G4} Å";
        run.Say($"{set.Cells.Length} supercells with one or two displacements of {amplitude:G4} Å{within}.");
        return set;
    }

    private static int Seed(StepContext run) => run.Find<DisplacementSeed>()?.Value ?? DisplacementSeed.Choose(run);

    private DisplacementSet? Phonon(StepContext run, double amplitude)
    {
        var random = run.Settings.Find(ThirdOrderOptions.PhononRandom);
        if (BuildPhononCells.Separate(run) is not { } cells)
        {
            if (random is not null)
                throw run.Settings.Refuse(
                    ThirdOrderOptions.PhononRandom,
                    "needs a supercell for the second order.",
                    "add --dim-fc2."
                );
            return null;
        }

        var symmetry = run.PhononSymmetry();
        bool bothWays = run.Settings.Is(ThirdOrderOptions.PhononPlusMinus, fallback: forPotential);
        DisplacementSet set;
        if (random is null)
        {
            var plusMinus = bothWays ? PlusMinus.Always : PlusMinus.Auto;
            set = SystematicDisplacements.Generate(cells, symmetry, new(amplitude, plusMinus, Diagonal: false));
        }
        else
        {
            int count = random.Count ?? RandomDisplacements.EstimateCount(cells, symmetry, order: 2, factor: 2);
            set = RandomDisplacements.Generate(cells.Supercell.Count, new(count, Seed(run), amplitude, bothWays));
        }

        run.Say($"{set.Cells.Length} more for the second order.");
        return set;
    }
}
