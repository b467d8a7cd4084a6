using Phonoplan.Formats.Vibrations;
using Phonoplan.Plots;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Renormalises the levels: by frozen phonons after a scan, and by an average after stochastic samples.
/// </summary>
internal sealed class Renormalise() : Step("renormalise", [PlanFrames.ForLevels, FrameResults.OfLevels], [])
{
    // How far, as a fraction, the frequency from the energies may lie from the stored one without a warning.
    private const double SameFrequency = 0.2;

    public override IReadOnlyList<Datum> MayGive => [typeof(LevelCoupling), typeof(LevelAverage)];

    protected override void Run(StepContext run)
    {
        var series = run.Get<FrameSeries>();
        var results = run.Get<FrameResults>();
        var levels = run.Hooks.Value("levels", run.LevelRows(results.Levels));
        if (series is SymmetricScan scan)
            FrozenPhonons(run, scan, results, levels);
        else
            Average(run, (StochasticSamples)series, levels);
    }

    private static void FrozenPhonons(
        StepContext run,
        SymmetricScan scan,
        FrameResults results,
        IEnumerable<ImmutableArray<double>> levels
    )
    {
        var settings = run.Settings;
        var temperatures = VibOptions.Temperatures(settings);
        var frequencyUnit = VibOptions.FrequencyUnitOf(settings);
        var unit = EnergyUnit.Named(settings.Get(VibOptions.CouplingUnit, "meV"));
        var energies = run.Hooks.Value("energies", results.Energies.Select(frame => frame.Energy!.Value));
        var coupling = run.Set(new LevelCoupling(scan, energies, levels, VibOptions.DegenerateGap(settings)));
        WarnOfDoubts(run, scan, coupling);

        run.Say($"Zero-point renormalisation (meV): {LevelResults.Millielectronvolts(coupling.ZeroPointShifts)}");
        run.WriteText(run.OutputName("epce.yaml"), output =>
            ResultYaml.WriteCoupling(output, coupling, temperatures, frequencyUnit, unit)
        );
        run.Figure("epce", () => VibrationFigures.Coupling(coupling));
        run.Figure("levels", () => VibrationFigures.Levels(coupling, temperatures));
        run.Record("zero-point", () => coupling.ZeroPointShifts);
        run.Record("shifts", () => coupling.Shifts(temperatures[^1]));
    }

    private static void WarnOfDoubts(StepContext run, SymmetricScan scan, LevelCoupling coupling)
    {
        if (coupling.SplitLevels is [var level, ..])
            run.Warn(
                $"levels {level + 1} and {level + 2} are degenerate at rest, "
                    + "but split by more than --degeneracy when displaced. "
                    + "If they split linearly, only their mean is independent of the step; "
                    + "raise --degeneracy to get it."
            );

        // Steps other than those that made the frames scale Ω and the couplings alike, so Ω gives them away.
        double Ratio(ModeCoupling mode) => mode.Frequency / Math.Abs(scan.Modes!.Frequencies[mode.Mode]);
        if (coupling.Modes.FirstOrDefault(mode => Math.Abs(Ratio(mode) - 1) > SameFrequency) is { } odd)
            run.Warn(
                Invariant($"the energies give mode {odd.Mode + 1} {Ratio(odd):G3} times its stored frequency. ")
                    + "Check that --mode, --deltax and --deltae are those of the displacements, "
                    + "and that the energies are converged."
            );
    }

    private static void Average(StepContext run, StochasticSamples samples, IEnumerable<ImmutableArray<double>> levels)
    {
        double degeneracy = VibOptions.DegenerateGap(run.Settings);
        var rows = samples
            .OnePerFrame(levels, "levels")
            .Select(row => LevelCoupling.MergeDegenerate(row, degeneracy))
            .ToList();
        LevelResults.Publish(run, LevelAverage.Of(rows.Skip(1), samples.Options.Antithetic), rows[0]);
    }
}
