using System.Diagnostics;
using System.Globalization;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Execution;

/// <summary>Runs attempts as Slurm job arrays. The cache must lie on a file system that the nodes share.</summary>
/// <remarks>Each array has a name of its own, which is put in the handles before sbatch runs. So no job is lost, whenever the driver dies.</remarks>
internal sealed class SlurmBackend(Job job, TaskCache cache) : IBackend
{
    private const string Script = $"""
        #!/bin/sh
        cd "../../running/$(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" attempts)" || exit
        {Attempt.Script}
        """;

    private static readonly string[] FinalStates =
    [
        "BOOT_FAIL",
        "CANCELLED",
        "COMPLETED",
        "DEADLINE",
        "FAILED",
        "NODE_FAIL",
        "OUT_OF_MEMORY",
        "PREEMPTED",
        "TIMEOUT",
    ];

    // A network file system may take a minute to show the files that a node wrote.
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(90),
        LongestOutage = TimeSpan.FromMinutes(30);

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly Dictionary<Attempt, TimeSpan> completedAt = [];
    private TimeSpan nextQuery;
    private TimeSpan? silentSince;
    private int? largestArray;

    public string Name => "slurm";

    public int Capacity => int.MaxValue;

    public TimeSpan LongestPause => TimeSpan.FromSeconds(5);

    private TimeSpan Now => Stopwatch.GetElapsedTime(started);

    public void Start(IReadOnlyList<Attempt> attempts)
    {
        foreach (var array in attempts.Chunk(largestArray ??= LargestArray()))
            Submit(array);
    }

    public IReadOnlyDictionary<Attempt, string> Gone(IReadOnlyList<Attempt> attempts)
    {
        var gone = new Dictionary<Attempt, string>();
        if (Now < nextQuery)
            return gone;

        // The controller serves everybody, so a long run asks it only once a minute.
        nextQuery = Now + TimeSpan.FromSeconds(Math.Clamp(Now.TotalSeconds / 10, 1, 60));
        var answer = Query(attempts);
        if (!Heard(answer))
            return gone;
        var queue = Parse(answer);
        foreach (var attempt in attempts)
        {
            if (!queue.TryGetValue(PlaceOf(attempt), out var entry))
                gone[attempt] = "is no longer known to Slurm";
            else if (
                entry.State == "COMPLETED"
                && (completedAt.TryAdd(attempt, Now) || Now - completedAt[attempt] < FileDelay)
            )
                continue;
            else if (FinalStates.Contains(entry.State))
                gone[attempt] =
                    $"ended as Slurm job {entry.Id} in the state {entry.State}"
                    + (
                        attempt.HasStarted || entry.State == "CANCELLED"
                            ? ""
                            : $" before it began; the nodes may not see {cache.Root}"
                    );
        }

        return gone;
    }

    public void Stop(IReadOnlyList<Attempt> attempts)
    {
        var queue = Parse(
            Require(Query(attempts), "squeue", "cancel the jobs with --cancel once Slurm answers again.")
        );
        var ids = attempts
            .Select(attempt => queue.GetValueOrDefault(PlaceOf(attempt)))
            .Where(entry => entry.Id is not null && !FinalStates.Contains(entry.State));
        foreach (string[] some in ids.Select(entry => entry.Id).Chunk(1000))
            Require(
                Utility.Run("scancel", ["--quiet", .. some]),
                "scancel",
                "cancel the jobs with --cancel once Slurm answers again."
            );
    }

    private static (string Array, string Index) PlaceOf(Attempt attempt) =>
        attempt.Handle is [_, var array, var index] ? (array, index) : ("", "");

    private static Utility Query(IEnumerable<Attempt> attempts) =>
        Utility.Run(
            "squeue",
            [
                "--noheader",
                "--all",
                "--array",
                "--states=all",
                "--format=%j %K %i %T",
                $"--name={string.Join(',', attempts.Select(attempt => PlaceOf(attempt).Array).Distinct())}",
            ]
        );

    private static Dictionary<(string Array, string Index), (string Id, string State)> Parse(Utility answer)
    {
        var queue = new Dictionary<(string, string), (string, string)>();
        foreach (string line in answer.Output.Split('\n'))
            if (line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [var array, var index, var id, var state])
                queue[(array, index)] = (id, state);
        return queue;
    }

    private static Utility Require(Utility answer, string program, string fix) =>
        answer.Succeeded ? answer : throw new RefusalException($"{program} failed: {answer.Errors}", fix);

    private static int LargestArray()
    {
        var settings = Require(
            Utility.Run("scontrol", ["show", "config"]),
            "scontrol",
            "run this on a machine of the cluster, or use --executor local."
        ).Output;
        string[] words = settings.Split([' ', '=', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int Limit(string name, int usual) =>
            Array.IndexOf(words, name) is var at and >= 0
            && int.TryParse(words.ElementAtOrDefault(at + 1), out int limit)
                ? limit
                : usual;
        return Math.Min(Limit("MaxArraySize", 1001), Limit("max_array_tasks", int.MaxValue)) is var size and > 0
            ? size
            : throw new RefusalException(
                "this cluster allows no job arrays.",
                "use --executor local inside one Slurm job."
            );
    }

    /// <summary>Rides out a controller that is restarting. Its jobs are not taken for dead.</summary>
    private bool Heard(Utility answer)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        if (!answer.Succeeded && silentSince is null)
            job.Log.Write(MessageKind.Warning, $"Slurm does not answer, and will be asked again: {answer.Errors}");
        silentSince = answer.Succeeded ? null : silentSince ?? Now;
        if (Now - silentSince > LongestOutage)
            Require(answer, "squeue", "the jobs are left alone: run the same command again once Slurm answers.");
        return answer.Succeeded;
    }

    private void Submit(Attempt[] array)
    {
        string name = $"phonoplan-{Path.GetRandomFileName()[..8]}",
            folder = Directory.CreateDirectory(cache.PathOf("slurm", name)).FullName;
        File.WriteAllText(Path.Combine(folder, "job.sh"), Script);
        File.WriteAllLines(Path.Combine(folder, "attempts"), array.Select(attempt => attempt.Name));
        foreach (var (index, attempt) in array.Index())
            attempt.Handle = [Name, name, index.ToString(CultureInfo.InvariantCulture)];

        // Slurm reads the whole path of the log as a pattern, the working folder's part too.
        string log = $"--output={folder.Replace("%", "%%")}/%a.log";

        // Slurm's own requeueing would start a job again among its half-written files.
        string throttle = job.Settings.Maybe(ExecutionOptions.Jobs) is { } jobs ? $"%{jobs}" : "";
        string[] words =
        [
            .. UsersOptions(),
            "--parsable",
            "--no-requeue",
            $"--job-name={name}",
            $"--array=0-{array.Length - 1}{throttle}",
            log,
            "job.sh",
        ];
        var answer = Require(
            Utility.Run("sbatch", words, folder),
            "sbatch",
            "check --partition and --sbatch. Jobs submitted before go on, and the same command takes them up."
        );
        job.Log.Write(
            MessageKind.Notice,
            $"submitted {Executor.Jobs(array.Length)} as Slurm array {answer.Output.Split(';')[0].Trim()}."
        );
    }

    // Of two equal options sbatch takes the last. The time limit is a minute longer than ours, for when no driver is there to keep that.
    private IEnumerable<string> UsersOptions()
    {
        if (job.Settings.Maybe(ExecutionOptions.Timeout) is { } limit)
            yield return $"--time={(int)Math.Ceiling(limit.TotalMinutes) + 1}";
        foreach (string word in job.Settings.Get(ExecutionOptions.Sbatch, []))
            yield return word;
        if (job.Settings.Find(ExecutionOptions.Partition) is { } partition)
            yield return $"--partition={partition}";
    }
}
