using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plots;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Vibrations;

/// <summary>Renormalises the levels: by frozen phonons after a scan, and by an average after stochastic samples.</summary>
internal sealed class Renormalise() : Step("renormalise", [typeof(FrameSeries), typeof(FrameResults)], [])
{
    public static string Millielectronvolts(IEnumerable<double> energies) =>
        string.Join(' ', energies.Select(energy => Invariant($"{1000 * energy:F3}")));

    protected override void Run(StepContext run)
    {
        var (series, results) = (run.Get<FrameSeries>(), run.Get<FrameResults>());
        var levels = run.Hooks.Value("levels", run.LevelRows(results.Levels));
        if (series is SymmetricScan scan)
            FrozenPhonons(
                run,
                scan,
                run.Hooks.Value("energies", results.Energies.Select(frame => frame.Energy!.Value)),
                levels
            );
        else
            Average(run, (StochasticSamples)series, levels);
    }

    private static void FrozenPhonons(
        StepContext run,
        SymmetricScan scan,
        IEnumerable<double> energies,
        IEnumerable<ImmutableArray<double>> levels
    )
    {
        var (settings, temperatures) = (run.Settings, VibOptions.Temperatures(run.Settings));
        var coupling = run.Set(new LevelCoupling(scan, energies, levels, settings.Get(VibOptions.Degeneracy, 0.002)));
        var (frequencyUnit, unit) = (
            VibOptions.FrequencyUnitOf(settings),
            EnergyUnit.Named(settings.Get(VibOptions.CouplingUnit, "meV"))
        );
        if (coupling.SplitLevels is [var level, ..])
            run.Warn(
                $"levels {level + 1} and {level + 2} are degenerate at rest, but split by more than --degeneracy when displaced. "
                    + "If they split linearly, only their mean is independent of the step; raise --degeneracy to get it."
            );

        // Steps other than those that made the frames scale Ω and the couplings alike, so Ω gives them away.
        double Ratio(ModeCoupling mode) => mode.Frequency / Math.Abs(scan.Modes!.Frequencies[mode.Mode]);
        if (coupling.Modes.FirstOrDefault(mode => Math.Abs(Ratio(mode) - 1) > 0.2) is { } odd)
            run.Warn(
                Invariant($"the energies give mode {odd.Mode + 1} {Ratio(odd):G3} times its stored frequency. ")
                    + "Check that --mode, --deltax and --deltae are those of the displacements, and that the energies are converged."
            );

        run.Say($"Zero-point renormalisation (meV): {Millielectronvolts(coupling.ZeroPointShifts)}");
        run.WriteText(run.OutputName("epce.yaml"), output =>
            ResultYaml.WriteCoupling(output, coupling, temperatures, frequencyUnit, unit)
        );
        run.Figure("epce", () => VibrationFigures.Coupling(coupling));
        run.Figure("levels", () => VibrationFigures.Levels(coupling, temperatures));
        run.Record("zero-point", () => coupling.ZeroPointShifts);
        run.Record("shifts", () => coupling.Shifts(temperatures[^1]));
    }

    private static void Average(StepContext run, StochasticSamples samples, IEnumerable<ImmutableArray<double>> levels)
    {
        double degeneracy = run.Settings.Get(VibOptions.Degeneracy, 0.002);
        var rows = samples
            .OnePerFrame(levels, "levels")
            .Select(row => LevelCoupling.MergeDegenerate(row, degeneracy))
            .ToList();
        AverageLevels.Publish(run, LevelAverage.Of(rows.Skip(1), samples.Options.Antithetic), rows[0]);
    }
}

/// <summary>Averages the levels in the files that are the arguments.</summary>
internal sealed class AverageLevels() : Step("average-levels", [], [])
{
    public static void Publish(StepContext run, LevelAverage average, IReadOnlyList<double>? atRest)
    {
        if (atRest is not null && atRest.Count != average.Means.Length)
            throw run.Settings.Refuse(
                VibOptions.Static,
                $"has {atRest.Count} values for {average.Means.Length} levels.",
                "give one for each column."
            );
        double[]? shifts = atRest?.Zip(average.Means, (rest, mean) => mean - rest).ToArray();
        run.Set(average);
        run.Say(
            $"Mean of {average.Samples} samples (eV): {string.Join(' ', average.Means.Select(mean => Invariant($"{mean:F6}")))}"
        );
        if (shifts is not null)
            run.Say($"Renormalisation (meV): {Renormalise.Millielectronvolts(shifts)}");
        run.Say(
            average.Samples > 1
                ? $"Standard error (meV): {Renormalise.Millielectronvolts(average.StandardErrors)}"
                : "One sample gives no error bar."
        );
        run.WriteText(run.OutputName("average.yaml"), output => ResultYaml.WriteAverage(output, average, shifts));
        if (shifts is not null)
            run.Record("shifts", () => shifts);
        if (average.Samples > 1)
            run.Record("standard-errors", () => average.StandardErrors);
    }

    /// <summary>The chosen levels of the files that are the arguments.</summary>
    public static IEnumerable<ImmutableArray<double>> Rows(StepContext run)
    {
        run.Argument(0, "the file of levels");
        return run.Hooks.Value(
            "levels",
            run.LevelRows(run.Frames(run.Job.Arguments, Quantity.Levels).Skip(run.Settings.Get(VibOptions.Skip, 0)))
        );
    }

    protected override void Run(StepContext run) =>
        Publish(
            run,
            LevelAverage.Of(Rows(run), run.Settings.Is(VibOptions.Pairs)),
            run.Settings.Find(VibOptions.Static)
        );
}

/// <summary>Stages those levels as a table.</summary>
internal sealed class TabulateLevels() : Step("tabulate-levels", [], [])
{
    protected override void Run(StepContext run)
    {
        var rows = AverageLevels.Rows(run);
        run.WriteText(run.OutputName("levels.dat"), output =>
        {
            output.Line("# Levels in eV, a row for each frame");
            foreach (var row in rows)
                output.Line(string.Join(' ', row.Select(level => Invariant($"{level, 18:F12}"))));
        });
    }
}
