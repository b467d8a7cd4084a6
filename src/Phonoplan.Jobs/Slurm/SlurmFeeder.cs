using System.Text.RegularExpressions;

namespace Phonoplan.Jobs;

/// <summary>Submits attempts as job arrays, as fast as the queue has room for them.</summary>
/// <remarks>Each task of an array counts against MaxSubmitJobs. Many users cannot read that limit, and their other
/// jobs use it up too, so it is found by trial: an array that is refused is halved.</remarks>
internal sealed partial class SlurmFeeder(TaskSite site, SlurmClient slurm, SlurmRequest request)
{
    // An attempt that was given up has no folder, so a job that turns up late does nothing.
    private const string Script = $"""
        #!/bin/sh
        cd "../../running/$(sed -n "$((SLURM_ARRAY_TASK_ID + 1))p" attempts)" || exit
        {Attempt.Script}
        """;

    // Jobs that have just ended count against the limit for a moment.
    private static readonly TimeSpan LongestRefusalOfAnEmptyQueue = TimeSpan.FromMinutes(1);

    // Finding the ceiling again costs the controller several refusals.
    private static readonly TimeSpan BetweenProbes = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, bool> isConfirmed = [];
    private int? largestArray;
    private TimeSpan lastRefusal;
    private TimeSpan? refusedSince;
    private bool hasMetTheLimit;

    // How many of our jobs the queue may hold, as far as refusals have shown.
    private int ceiling = int.MaxValue;

    private enum Outcome
    {
        Submitted,
        NoRoom,
        Unknown,
    }

    /// <summary>Whether sbatch said that it took an array; null for one that an earlier driver submitted.</summary>
    public bool? IsConfirmed(string array) => isConfirmed.TryGetValue(array, out bool value) ? value : null;

    /// <summary>Submits the first attempts. False if some are left, for want of room or of an answer.</summary>
    /// <param name="attempts">The attempts, of which those that are submitted get a handle.</param>
    /// <param name="underWay">How many of ours the queue holds.</param>
    /// <param name="isStarved">Whether none of those is pending, so that more might run if there were room.</param>
    public bool Feed(IReadOnlyList<Attempt> attempts, int underWay, bool isStarved)
    {
        request.RequireOneCluster();
        largestArray ??= slurm.LargestArray(request.Cluster);
        if (largestArray is null)
            return false;

        // The user's other jobs may have left since the ceiling was found.
        bool mayProbe = ceiling == 0 || site.Machine.Now - lastRefusal > BetweenProbes;
        if (isStarved && mayProbe && ceiling < underWay + attempts.Count)
            ceiling += Math.Max(1, ceiling / 2);

        int largestTry = largestArray.Value;
        for (int sent = 0; sent < attempts.Count; )
        {
            int queued = underWay + sent;
            int size = Math.Min(Math.Min(attempts.Count - sent, largestTry), Room(queued));
            if (size < 1)
                return false;
            switch (Submit([.. attempts.Skip(sent).Take(size)], queued))
            {
                case Outcome.Submitted:
                    sent += size;
                    break;
                case Outcome.NoRoom:
                    ceiling = queued + size - 1;
                    largestTry = size / 2;
                    lastRefusal = site.Machine.Now;
                    break;
                default:
                    return false;
            }
        }

        return true;
    }

    // Slurm throttles each array by itself, which is no limit once there are many small ones.
    private int Room(int queued) =>
        (hasMetTheLimit ? Math.Min(ceiling, request.Throttle ?? ceiling) : ceiling) - queued;

    private Outcome Submit(Attempt[] array, int queued)
    {
        site.Cancellation.ThrowIfCancellationRequested();
        string name = $"phonoplan-{Path.GetRandomFileName()[..8]}";
        string folder = Directory.CreateDirectory(site.Cache.PathOf("slurm", name)).FullName;
        File.WriteAllText(Path.Combine(folder, "job.sh"), Script);
        File.WriteAllLines(Path.Combine(folder, "attempts"), array.Select(attempt => attempt.Name));

        // The handles come first, so that no job is lost, whenever the driver dies.
        Place(array, name, request.Cluster);
        var answer = slurm.Submit(request.Cluster, WordsFor(name, folder, array.Length), folder);
        site.Cancellation.ThrowIfCancellationRequested();
        if (answer.Succeeded || SlurmClient.IsOutage(answer))
        {
            // Without an answer the array may be in the queue all the same, and only a look there can tell.
            isConfirmed[name] = slurm.Heard("sbatch", answer);
            if (!answer.Succeeded)
                return Outcome.Unknown;
            Confirm(array, name, answer.Output);
            return Outcome.Submitted;
        }

        foreach (var attempt in array)
            attempt.Handle = [];
        Directory.Delete(folder, recursive: true);
        RequireThatRoomCanCome(answer, isLoneJob: array.Length == 1 && queued == 0);
        return Outcome.NoRoom;
    }

    private IEnumerable<string> WordsFor(string name, string folder, int size)
    {
        string throttle = request.Throttle is { } jobs ? $"%{jobs}" : "";
        return
        [
            .. request.Words(),
            "--parsable",
            "--no-requeue", // It would start a job again among its half-written files.
            $"--job-name={name}",
            $"--array=0-{size - 1}{throttle}",
            $"--output={folder.Replace("%", "%%")}/%a.log", // The whole path is read as a pattern.
            "job.sh",
        ];
    }

    private void Confirm(Attempt[] array, string name, string printed)
    {
        // A site's own rules may have sent the array to another cluster.
        var receipt = Receipt().Match(printed).Groups;
        if (receipt["cluster"].Success && receipt["cluster"].Value != request.Cluster)
            Place(array, name, receipt["cluster"].Value);
        refusedSince = null;
        site.Log.Write(
            hasMetTheLimit && isConfirmed.Count > 1 ? MessageKind.Detail : MessageKind.Notice,
            $"submitted {Wording.Jobs(array.Length)} as Slurm array {(receipt["id"].Success ? receipt["id"] : name)}."
        );
    }

    private void RequireThatRoomCanCome(Answer answer, bool isLoneJob)
    {
        // Where Slurm does not say which policy is broken, it is not the size of the array if even one job is refused.
        bool isFull = FullQueue().IsMatch(answer.Errors);
        bool mayBeFull = !isLoneJob && UnnamedPolicy().IsMatch(answer.Errors) && !OtherLimit().IsMatch(answer.Errors);
        if (!isFull && !mayBeFull)
            throw new RefusalException(
                $"sbatch failed: {answer.Errors}",
                "check --partition and --sbatch. Jobs submitted before go on, and the same command takes them up."
            );

        bool isQueueEmpty = isLoneJob && slurm.HasNoJobs(request.Cluster);
        refusedSince = isQueueEmpty ? refusedSince ?? site.Machine.Now : null;
        if (site.Machine.Now - refusedSince > LongestRefusalOfAnEmptyQueue)
            throw new RefusalException(
                $"Slurm has no room for one job, though you have no others in the queue: {answer.Errors}",
                "check that the account may still submit, or name another with --sbatch account=… qos=…"
            );
        if (!hasMetTheLimit)
            site.Log.Write(
                MessageKind.Notice,
                "Slurm limits the jobs in the queue. They are submitted as room comes, so keep this command running."
            );
        hasMetTheLimit = true;
    }

    private static void Place(Attempt[] array, string name, string cluster)
    {
        foreach (var (index, attempt) in array.Index())
            attempt.Handle = new SlurmPlace(name, index, cluster).Handle;
    }

    [GeneratedRegex(@"^(?<id>\d+)(;(?<cluster>\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex Receipt();

    // The limits of an association or QOS, and MaxJobCount of the whole cluster.
    [GeneratedRegex("(Max|Grp)SubmitJob|job queue full|temporarily (unable|unavailable|disabled)")]
    private static partial Regex FullQueue();

    [GeneratedRegex("job submit limit")]
    private static partial Regex UnnamedPolicy();

    [GeneratedRegex("(QOS|Assoc)(Max|Min|Grp)")]
    private static partial Regex OtherLimit();
}
