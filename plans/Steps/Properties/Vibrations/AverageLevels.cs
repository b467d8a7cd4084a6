using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Averages the levels in the files that are the arguments.</summary>
internal sealed class AverageLevels() : Step("average-levels", [], [])
{
    public override IReadOnlyList<Datum> MayGive => [typeof(LevelAverage)];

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
