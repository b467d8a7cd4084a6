using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>What the steps on electronic levels share: reading them, and reporting their mean.</summary>
internal static class LevelResults
{
    /// <summary>The chosen levels of the files that are the arguments, a row for each frame.</summary>
    public static IEnumerable<ImmutableArray<double>> ReadArguments(StepContext run)
    {
        run.Argument(0, "the file of levels"); // It refuses a command without one.
        var frames = run.Frames(run.Job.Arguments, Quantity.Levels).Skip(run.Settings.Get(VibOptions.Skip, 0));
        return run.Hooks.Value("levels", run.LevelRows(frames));
    }

    /// <summary>Energies in eV as a line of meV.</summary>
    public static string Millielectronvolts(IEnumerable<double> energies) =>
        string.Join(' ', energies.Select(energy => FiniteText.Of($"{1000 * energy:F3}")));

    /// <summary>
    /// Prints, stages and records an average, with its shifts from the levels at rest if those are known.
    /// </summary>
    public static void Publish(StepContext run, LevelAverage average, IReadOnlyList<double>? atRest)
    {
        if (atRest is not null && atRest.Count != average.Means.Length)
            throw run.Settings.Refuse(
                VibOptions.Static,
                $"has {atRest.Count} values for {average.Means.Length} levels.",
                "give one for each column."
            );
        double[]? shifts = atRest?.Zip(average.Means, (rest, mean) => mean - rest).ToArray();
        bool hasErrors = average.Samples > 1;
        run.Set(average);

        string means = string.Join(' ', average.Means.Select(mean => FiniteText.Of($"{mean:F6}")));
        run.Say($"Mean of {average.Samples} samples (eV): {means}");
        if (shifts is not null)
            run.Say($"Renormalisation (meV): {Millielectronvolts(shifts)}");
        if (hasErrors)
            run.Say($"Standard error (meV): {Millielectronvolts(average.StandardErrors)}");
        else
            run.Say("One sample gives no error bar.");

        run.WriteText(run.OutputName("average.yaml"), output => ResultYaml.WriteAverage(output, average, shifts));
        if (shifts is not null)
            run.Record("shifts", () => shifts);
        if (hasErrors)
            run.Record("standard-errors", () => average.StandardErrors);
    }
}
