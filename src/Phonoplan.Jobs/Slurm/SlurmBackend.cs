namespace Phonoplan.Jobs;

/// <summary>Runs attempts as Slurm job arrays. The cache must lie on a file system that the nodes share.</summary>
internal sealed class SlurmBackend : IBackend
{
    public const string Word = "slurm";

    // A network file system may take a minute to show the files that a node wrote.
    private static readonly TimeSpan FileDelay = TimeSpan.FromSeconds(90);

    // A controller that answers again may still have the request before it on which sbatch gave up.
    private static readonly TimeSpan SubmissionDelay = TimeSpan.FromSeconds(20);

    private readonly TaskSite site;
    private readonly SlurmClient slurm;
    private readonly SlurmRequest request;
    private readonly SlurmFeeder feeder;
    private readonly TimeSpan started;

    private readonly Dictionary<Attempt, TimeSpan> awaitedSince = [];
    private readonly HashSet<string> arraysSeen = [];
    private readonly HashSet<string> reasonsTold = [];
    private HashSet<Attempt> stuckAtLastLook = [];
    private bool hasPending;
    private TimeSpan nextLook;
    private TimeSpan nextFeed;

    public SlurmBackend(TaskSite site)
    {
        this.site = site;
        slurm = new(site.Machine, site.Log);
        request = new(site.Settings, site.Machine);
        feeder = new(site, slurm, request);
        started = Now;
    }

    public string Name => Word;

    public int Capacity => int.MaxValue;

    public TimeSpan LongestPause => TimeSpan.FromSeconds(5);

    private TimeSpan Now => site.Machine.Now;

    // The controller serves everybody, so a long run asks it only once a minute.
    private TimeSpan NextTurn => Now + TimeSpan.FromSeconds(Math.Clamp((Now - started).TotalSeconds / 10, 1, 60));

    public void Start(IReadOnlyList<Attempt> attempts, int underWay)
    {
        if (Now < nextFeed)
            return;
        bool hasFedAll = feeder.Feed(attempts, underWay, isStarved: underWay == 0 || !hasPending);
        if (!hasFedAll)
            nextFeed = NextTurn;
    }

    public IReadOnlyDictionary<Attempt, Loss> Gone(IReadOnlyList<Attempt> attempts)
    {
        var gone = new Dictionary<Attempt, Loss>();
        if (Now < nextLook)
            return gone;
        var queue = slurm.Queue(attempts.Select(PlaceOf));
        nextLook = NextTurn;
        if (queue is null)
            return gone;

        arraysSeen.UnionWith(queue.Keys.Select(place => place.Array));
        var pending = new Dictionary<Attempt, QueuedJob>();
        foreach (var attempt in attempts)
        {
            var job = queue.GetValueOrDefault(PlaceOf(attempt));
            if (job is { IsPending: true })
            {
                pending[attempt] = job;
                continue;
            }

            var loss = job is null ? LossOfMissing(attempt) : LossOf(attempt, job);
            if (loss is not null)
                gone[attempt] = loss;
        }

        hasPending = pending.Count > 0;
        TellWhyTheyWait(pending.Values);
        foreach (var attempt in CancelStuck(pending))
            gone[attempt] = new("could never have started as an earlier run submitted it", CountsAsFailure: false);
        return gone;
    }

    public bool TryStop(IReadOnlyList<Attempt> attempts) => slurm.TryCancel([.. attempts.Select(PlaceOf)]);

    private SlurmPlace PlaceOf(Attempt attempt) => SlurmPlace.Of(attempt, request.Cluster);

    private bool IsInherited(Attempt attempt) => feeder.IsConfirmed(PlaceOf(attempt).Array) is null;

    private Loss? LossOf(Attempt attempt, QueuedJob job)
    {
        if (!job.HasEnded || (job.State == "COMPLETED" && !HasAwaited(attempt, FileDelay)))
            return null;
        bool foundNoFolder = !attempt.HasStarted && job.State is "FAILED" or "COMPLETED";
        string hint = foundNoFolder ? $" before it began; the nodes may not see {site.Cache.Root}" : "";
        return new($"ended as Slurm job {job.Id} in the state {job.State}{hint}");
    }

    // Slurm forgets a job soon after its end, and may never have got one whose submission timed out.
    private Loss? LossOfMissing(Attempt attempt)
    {
        string array = PlaceOf(attempt).Array;
        bool wasSeen = arraysSeen.Contains(array);
        if (feeder.IsConfirmed(array) is false && !wasSeen && !attempt.HasStarted)
            return HasAwaited(attempt, SubmissionDelay) ? new("did not reach Slurm", CountsAsFailure: false) : null;

        if (attempt.ExitCode is null && reasonsTold.Add(nameof(LossOfMissing)))
            site.Log.Write(
                MessageKind.Notice,
                $"Slurm no longer knows a job. Its files get {FileDelay.TotalSeconds} s to show on the shared disk."
            );
        bool endedBeforeThisRun = IsInherited(attempt) && !wasSeen;
        return HasAwaited(attempt, FileDelay) ? new("is no longer known to Slurm", !endedBeforeThisRun) : null;
    }

    private bool HasAwaited(Attempt attempt, TimeSpan delay)
    {
        awaitedSince.TryAdd(attempt, Now);
        return Now - awaitedSince[attempt] >= delay;
    }

    private void TellWhyTheyWait(IEnumerable<QueuedJob> pending)
    {
        // Some reasons go on with a list of nodes, which changes all the time.
        foreach (var (reason, count) in pending.CountBy(job => job.Reason.Split(',')[0]))
        {
            if (reason is not ("" or "None") && reasonsTold.Add(reason))
                site.Log.Write(
                    PendingReasons.NeedsAttention(reason) ? MessageKind.Warning : MessageKind.Notice,
                    $"Slurm keeps {Wording.Jobs(count)} pending, for the reason {reason}."
                );
        }
    }

    /// <summary>Cancels the jobs that can never start, so that no later command waits for them.</summary>
    /// <returns>Those that an earlier run submitted, which may do better with the options of this one.</returns>
    private List<Attempt> CancelStuck(Dictionary<Attempt, QueuedJob> pending)
    {
        // A reason is believed at the second look, since one may flicker while Slurm is being reconfigured.
        var stuckNow = pending.Keys.Where(attempt => pending[attempt].Remedy is not null).ToHashSet();
        bool isCertain = stuckNow.Overlaps(stuckAtLastLook);
        stuckAtLastLook = stuckNow;
        List<Attempt> stuck = [.. stuckNow];
        if (!isCertain || !TryStop(stuck))
            return [];
        if (stuck.Find(attempt => !IsInherited(attempt)) is not { } ours)
            return stuck;

        stuck.ForEach(attempt => attempt.MarkCancelled());
        var job = pending[ours];
        throw new RefusalException(
            $"Slurm would never start {Wording.Jobs(stuck.Count)} in the partition {job.Partitions}, "
                + $"for the reason {job.Reason}. They were cancelled.",
            $"{job.Remedy}. Finished results are kept."
        );
    }
}
