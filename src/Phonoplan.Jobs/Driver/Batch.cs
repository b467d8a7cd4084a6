using static System.FormattableString;

namespace Phonoplan.Jobs;

/// <summary>Drives tasks to their end: takes over what an earlier driver left, starts the rest, judges each.</summary>
internal sealed class Batch(TaskSite site, string title, IEnumerable<(string Key, ProgramTask Task)> tasks)
{
    // The end of a job is noticed within this fraction of the time since the last one ended.
    private const int LooksPerQuietSpell = 20;

    private static readonly TimeSpan ShortestPause = TimeSpan.FromMilliseconds(5);
    private static readonly TimeSpan BetweenProgressLines = TimeSpan.FromSeconds(30);

    private readonly TaskCache cache = site.Cache;
    private readonly IJobLog log = site.Log;
    private readonly Backends backends = new(site);
    private readonly TimeSpan? timeout = site.Settings.Maybe(ExecutionOptions.Timeout);
    private readonly int retries = site.Settings.Get(ExecutionOptions.Retries, 1);

    private readonly Entry[] entries = [.. tasks.Select(pair => new Entry(pair.Key, pair.Task))];
    private readonly LinkedList<Entry> waiting = [];
    private readonly Dictionary<Attempt, Entry> active = [];
    private readonly List<string> failures = [];
    private int done;
    private TimeSpan lastChange = site.Machine.Now;
    private TimeSpan lastLine = site.Machine.Now;

    private TimeSpan Now => site.Machine.Now;

    // When a task has failed for good and none has ever succeeded, the fault is most likely in the input of all.
    private bool IsHopeless => failures.Count > 0 && done == 0;

    private bool HasWorkLeft => active.Count > 0 || (waiting.Count > 0 && !IsHopeless);

    public void Run()
    {
        // These have their effect when jobs are submitted, and a run that finds all its results submits none.
        if (backends.Chosen is SlurmBackend)
            ExecutionOptions.MarkUsed(site.Settings);

        Resume();
        int reused = done;
        try
        {
            while (HasWorkLeft)
            {
                site.Cancellation.ThrowIfCancellationRequested();
                StartWaiting();
                Pause();
                Watch();
            }
        }
        catch (Exception) when (site.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C also reaches a running sbatch, so any failure at this time is the interruption.
            backends.Cancel([.. active.Keys.Where(attempt => attempt.ExitCode is null)]);
            log.Write(MessageKind.Notice, $"{title}: the jobs were stopped, with {done} of {entries.Length} finished.");
            throw new OperationCanceledException(site.Cancellation);
        }
        finally
        {
            log.Progress(title, 1);
        }

        if (failures.Count > 0)
            throw Failed();
        log.Write(
            MessageKind.Summary,
            $"{title}: {Wording.Jobs(entries.Length - reused)} run, {reused} found in the cache."
        );
    }

    /// <summary>Sorts the tasks into finished, still running and waiting.</summary>
    private void Resume()
    {
        var left = cache.Unsettled().ToLookup(attempt => attempt.Key);
        var open = entries.Where(entry => !cache.Has(entry.Key, entry.Task)).ToList();
        done = entries.Length - open.Count;
        var unfinished = open.SelectMany(entry => left[entry.Key])
            .Where(attempt => attempt.ExitCode is null && !attempt.WasCancelled);
        var gone = backends.Gone([.. unfinished]);
        foreach (var entry in open)
        {
            bool isTaken = false;
            foreach (var attempt in left[entry.Key])
            {
                if (!isTaken && TryTakeOver(attempt, entry, gone.ContainsKey(attempt)))
                    isTaken = true;
                else
                    cache.Abandon(attempt);
            }

            if (!isTaken)
                waiting.AddLast(entry);
        }

        if (active.Count > 0)
            log.Write(MessageKind.Notice, $"reattached to {Wording.Jobs(active.Count)} that an earlier run started.");
        if (done > 0 && done < entries.Length)
            log.Write(MessageKind.Notice, $"resuming: {done} of {entries.Length} jobs have finished before.");
    }

    private bool TryTakeOver(Attempt attempt, Entry entry, bool isGone)
    {
        if (attempt.ExitCode is null)
            return attempt.IsHandedOver && !attempt.WasCancelled && !isGone && active.TryAdd(attempt, entry);
        if (attempt.Fault(entry.Task) is not null)
            return false;
        Accept(attempt, entry);
        return true;
    }

    private void StartWaiting()
    {
        var offered = waiting.Take(backends.Chosen.Capacity - active.Count).ToList();
        if (IsHopeless || offered.Count == 0)
            return;
        Attempt[] attempts = [.. offered.Select(entry => entry.Prepared ??= cache.Prepare(entry.Key, entry.Task))];

        // With none of our jobs under way, --cancel shows only on those that wait for room.
        RequireNotCancelled(attempts[0]);
        try
        {
            backends.Chosen.Start(attempts, active.Count);
        }
        finally
        {
            // Also after an interruption, which must stop those that were started.
            foreach (var (attempt, entry) in attempts.Zip(offered).Where(pair => pair.First.IsHandedOver))
            {
                waiting.Remove(entry);
                active[attempt] = entry;
                entry.Prepared = null;
                entry.RunningSince = null;
            }
        }
    }

    // The pause grows with the time since the last change: short jobs are noticed at once, long ones cost few looks.
    private void Pause()
    {
        long wanted = (Now - lastChange).Ticks / LooksPerQuietSpell;
        long ticks = Math.Clamp(wanted, ShortestPause.Ticks, backends.Chosen.LongestPause.Ticks);
        site.Machine.Sleep(TimeSpan.FromTicks(ticks), site.Cancellation);
        site.Cancellation.ThrowIfCancellationRequested();
    }

    private void Watch()
    {
        // The backends are asked first: a job that ends between the two looks then shows its exit code.
        var gone = backends.Gone(active.Keys);
        foreach (var (attempt, entry) in active.ToList())
        {
            site.Cancellation.ThrowIfCancellationRequested();
            RequireNotCancelled(attempt);
            if (attempt.ExitCode is not null)
                Settle(attempt, entry, attempt.Fault(entry.Task));
            else if (gone.TryGetValue(attempt, out var loss) && loss.CountsAsFailure)
                Settle(attempt, entry, loss.How);
            else if (loss is not null)
                StartAfresh(attempt, entry, loss.How);
            else if (IsOverdue(attempt, entry) && backends.TryStop([attempt]))
                Settle(attempt, entry, Invariant($"was stopped at the time-out of {timeout?.TotalSeconds} s"));
        }

        log.Progress(title, (double)done / entries.Length);
    }

    private bool IsOverdue(Attempt attempt, Entry entry)
    {
        if (timeout is null || !attempt.HasStarted)
            return false;
        entry.RunningSince ??= Now;
        return Now - entry.RunningSince > timeout;
    }

    private static void RequireNotCancelled(Attempt attempt)
    {
        if (attempt.WasCancelled)
            throw new RefusalException(
                "the jobs were cancelled by another command.",
                "run the same command again to go on."
            );
    }

    // The old folder goes, so a copy of the job that turns up after all finds nothing to run.
    private void StartAfresh(Attempt attempt, Entry entry, string how)
    {
        active.Remove(attempt);
        cache.Abandon(attempt);
        waiting.AddLast(entry);
        log.Write(MessageKind.Detail, $"{entry.Task.Label} {how}, and is started afresh.");
    }

    private void Settle(Attempt attempt, Entry entry, string? fault)
    {
        site.Cancellation.ThrowIfCancellationRequested();
        active.Remove(attempt);
        lastChange = Now;
        if (fault is null)
        {
            Accept(attempt, entry);
            ReportProgress(entry);
        }
        else
        {
            Reject(attempt, entry, fault);
        }
    }

    private void Accept(Attempt attempt, Entry entry)
    {
        cache.Accept(attempt, entry.Task);
        done++;
    }

    private void Reject(Attempt attempt, Entry entry, string fault)
    {
        var kept = cache.Reject(attempt);
        string what = $"{entry.Task.Label} {fault}";
        if (++entry.Failures <= retries)
        {
            log.Write(MessageKind.Notice, $"{what}. Trying again ({entry.Failures} of {retries}).");
            waiting.AddFirst(entry);
            return;
        }

        string tries = retries > 0 ? $", on the last of {retries + 1} tries" : "";
        string hints = string.Concat(ScriptFaults.Of(entry.Task).Select(hint => $"\n  {hint}"));
        failures.Add($"{what}{tries}.{kept.Tail(entry.Task)}{hints}\n  Its files are in {kept.Work}");
        if (HasWorkLeft)
            log.Write(MessageKind.Warning, $"{what}; see {kept.Folder}. Other jobs go on.");
    }

    private RefusalException Failed()
    {
        string others = failures.Count > 1 ? $"\n  {Wording.Jobs(failures.Count - 1)} more failed." : "";
        return new(
            failures[0] + others,
            "mend the cause and run the same command again. "
                + $"{done} of {Wording.Jobs(entries.Length)} finished, and will not be repeated."
        );
    }

    // A batch job has no terminal for the bar, so its log gets a line now and then.
    private void ReportProgress(Entry entry)
    {
        bool isDue = done < entries.Length && Now - lastLine > BetweenProgressLines;
        if (isDue)
            lastLine = Now;
        log.Write(
            isDue ? MessageKind.Notice : MessageKind.Detail,
            $"{entry.Task.Label} has finished ({done} of {entries.Length})."
        );
    }

    private sealed class Entry(string key, ProgramTask task)
    {
        public string Key => key;

        public ProgramTask Task => task;

        /// <summary>The attempt whose folder is ready, until a backend takes it.</summary>
        public Attempt? Prepared { get; set; }

        public TimeSpan? RunningSince { get; set; }

        public int Failures { get; set; }
    }
}
