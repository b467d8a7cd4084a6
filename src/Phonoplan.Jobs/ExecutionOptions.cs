using System.Globalization;
using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>Where and how jobs run. No option here changes a result, so none is part of a task's key.</summary>
internal static class ExecutionOptions
{
    public const string UsualCache = ".phonoplan-cache";

    // About thirty years, well within what a TimeSpan holds.
    private const double MostSeconds = 1e9;

    public static readonly Option<string> Executor = Option.Choice(
        "--executor",
        "local|slurm",
        "Where jobs run: on this machine, or as a Slurm job array."
    );
    public static readonly Option<int> Jobs = Option.Integer(
        "--jobs",
        "N",
        "Jobs at a time (default: 1 on this machine, no limit on Slurm).",
        min: 1,
        max: 100_000
    );
    public static readonly Option<TimeSpan> Timeout = new(
        "--timeout",
        Arity.One,
        "TIME",
        "Stop a job that runs longer, as in 90s, 30m, 12h or 2d (default: no limit).",
        Duration
    );
    public static readonly Option<int> Retries = Option.Integer(
        "--retries",
        "N",
        "How often a failed job is run again (default 1).",
        max: 100
    );
    public static readonly Option<string> Cache = Option.Text(
        "--cache",
        "FOLDER",
        $"Where jobs run and their results are kept (default {UsualCache})."
    );
    public static readonly Option<string> Partition = Option.Text("--partition", "NAME", "The Slurm partition.");

    public static readonly Option<ImmutableArray<string>> Sbatch = new(
        "--sbatch",
        Arity.Many,
        "\"NAME=VALUE…\"",
        "More long options for sbatch, without their dashes: --sbatch ntasks=32 mem=60G time=4:00:00 exclusive.",
        SbatchWords
    );

    public static readonly Option<bool> Cancel = Option.Switch(
        "--cancel",
        "Stop the jobs that an earlier command left running, and do nothing else."
    );

    /// <summary>The options that a scenario may give.</summary>
    public static readonly OptionGroup Parameters = new(
        "Running jobs",
        [Executor, Jobs, Timeout, Retries, Cache, Partition, Sbatch]
    );

    /// <summary>The options of a command. It must look at <see cref="Cancel"/> first.</summary>
    public static readonly OptionGroup Group = Parameters with { Options = Parameters.Options.Add(Cancel) };

    // The options of sbatch on which the tracking of jobs depends.
    private static readonly string[] Reserved =
    [
        "array",
        "job-name",
        "chdir",
        "output",
        "error",
        "wrap",
        "wait",
        "requeue",
        "test-only",
    ];

    /// <summary>Keeps these options from being reported as idle in a run that happens not to need them.</summary>
    public static void MarkUsed(Settings settings)
    {
        foreach (var option in Parameters.Options)
            settings.Has(option);
    }

    private static TimeSpan Duration(OptionText text)
    {
        string number = string.Concat(text.Value.TakeWhile(c => !char.IsLetter(c)));
        double secondsPerUnit = text.Value[number.Length..].ToLowerInvariant() switch
        {
            "" or "s" => 1,
            "m" or "min" => 60,
            "h" => 3600,
            "d" => 86_400,
            _ => 0,
        };
        bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count);
        if (isNumber && count * secondsPerUnit is > 0 and < MostSeconds)
            return TimeSpan.FromSeconds(count * secondsPerUnit);
        throw text.Refuse(
            $"cannot be '{text.Value}'.",
            "give a positive number with the unit s, m, h or d, as in 90m."
        );
    }

    private static ImmutableArray<string> SbatchWords(OptionText text)
    {
        ImmutableArray<string> words = [.. text.Parts.Select(word => "--" + word.TrimStart('-'))];
        foreach (string name in words.Select(word => word[2..].Split('=')[0]))
        {
            if (name.Length < 2 || name.Contains(' '))
                throw text.Refuse(
                    $"cannot pass on '{name}'.",
                    "give each long option as one word NAME=VALUE, as in ntasks=32."
                );

            // sbatch takes the start of a name for the whole.
            if (Array.Find(Reserved, whole => whole.StartsWith(name, StringComparison.Ordinal)) is { } reserved)
                throw text.Refuse($"cannot set {reserved}, on which the tracking of jobs depends.", "leave it out.");
        }

        return words;
    }
}
