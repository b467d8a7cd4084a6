using System.Diagnostics;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Execution;

/// <summary>Drives a set of tasks to their end: takes over what an earlier driver left, starts the rest, and judges each attempt.</summary>
internal sealed class Batch
{
    private readonly Job job;
    private readonly TaskCache cache;
    private readonly string title;
    private readonly Entry[] entries;
    private readonly IBackend[] backends;
    private readonly IBackend chosen;
    private readonly TimeSpan? timeout;
    private readonly int retries;
    private readonly LinkedList<Entry> waiting = [];
    private readonly Dictionary<Attempt, Entry> active = [];
    private readonly List<string> failures = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan lastChange,
        lastLine;
    private int done;

    public Batch(Job job, TaskCache cache, string title, IEnumerable<(string Key, ProgramTask Task)> tasks)
    {
        (this.job, this.cache, this.title, entries) = (
            job,
            cache,
            title,
            [.. tasks.Select(pair => new Entry(pair.Key, pair.Task))]
        );
        (timeout, retries) = (
            job.Settings.Maybe(ExecutionOptions.Timeout),
            job.Settings.Get(ExecutionOptions.Retries, 1)
        );
        backends = Executor.Backends(job, cache);
        chosen = backends.Single(backend => backend.Name == job.Settings.Get(ExecutionOptions.Executor, "local"));

        // These have their effect when jobs are submitted, and a run that finds all its results submits none.
        if (chosen is SlurmBackend)
            ExecutionOptions.MarkUsed(job.Settings);
    }

    // When a task has failed for good and none has ever succeeded, the fault is most likely in the input that all share.
    private bool IsHopeless => failures.Count > 0 && done == 0;

    public void Run()
    {
        int reused = Resume();
        try
        {
            while (active.Count > 0 || (waiting.Count > 0 && !IsHopeless))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                StartWaiting();
                Pause();
                Watch();
            }
        }
        catch (Exception) when (job.Cancellation.IsCancellationRequested)
        {
            // Ctrl-C also reaches a running sbatch, so any failure at this time is the interruption.
            Executor.Cancel(backends, [.. active.Keys.Where(attempt => attempt.ExitCode is null)]);
            job.Log.Write(
                MessageKind.Notice,
                $"{title}: the jobs were stopped, with {done} of {entries.Length} finished."
            );
            throw new OperationCanceledException(job.Cancellation);
        }
        finally
        {
            job.Log.Progress(title, 1);
        }

        if (failures.Count > 0)
            throw new RefusalException(
                failures[0] + (failures.Count > 1 ? $"\n  {Executor.Jobs(failures.Count - 1)} more failed." : ""),
                $"mend the cause and run the same command again. {done} of {Executor.Jobs(entries.Length)} finished, and will not be repeated."
            );
        job.Log.Write(
            MessageKind.Summary,
            $"{title}: {Executor.Jobs(entries.Length - reused)} run, {reused} found in the cache."
        );
    }

    /// <summary>Sorts the tasks into finished, still running and waiting, and returns the number of the first.</summary>
    private int Resume()
    {
        var left = cache.Unsettled().ToLookup(attempt => attempt.Key);
        var open = entries.Where(entry => !cache.Has(entry.Key, entry.Task)).ToList();
        done = entries.Length - open.Count;
        var gone = Gone([.. open.SelectMany(entry => left[entry.Key]).Where(attempt => attempt.ExitCode is null)]);
        foreach (var entry in open)
        {
            bool isTaken = false;
            foreach (var attempt in left[entry.Key])
            {
                bool isOver =
                    attempt.ExitCode is not null
                    || attempt.Handle.Length == 0
                    || attempt.WasCancelled
                    || gone.ContainsKey(attempt);
                if (!isTaken && !isOver)
                    isTaken = active.TryAdd(attempt, entry);
                else if (!isTaken && attempt.ExitCode is not null && Fault(attempt, entry.Task) is null)
                    isTaken = Accept(attempt, entry);
                else
                    cache.Reject(attempt);
            }

            if (!isTaken)
                waiting.AddLast(entry);
        }

        if (active.Count > 0)
            job.Log.Write(
                MessageKind.Notice,
                $"reattached to {Executor.Jobs(active.Count)} that an earlier run started."
            );
        if (done > 0 && done < entries.Length)
            job.Log.Write(MessageKind.Notice, $"resuming: {done} of {entries.Length} jobs have finished before.");
        return done;
    }

    private void StartWaiting()
    {
        var attempts = new List<Attempt>();
        while (!IsHopeless && active.Count < chosen.Capacity && waiting.First?.Value is { } entry)
        {
            waiting.RemoveFirst();
            attempts.Add(cache.Prepare(entry.Key, entry.Task));
            active[attempts[^1]] = entry;
            entry.RunningSince = null;
        }

        if (attempts.Count > 0)
            chosen.Start(attempts);
    }

    // Short jobs are noticed at once, and long ones cost few looks.
    private void Pause()
    {
        job.Cancellation.WaitHandle.WaitOne(
            (int)
                Math.Clamp(
                    (clock.Elapsed - lastChange).TotalMilliseconds / 20,
                    5,
                    chosen.LongestPause.TotalMilliseconds
                )
        );
        job.Cancellation.ThrowIfCancellationRequested();
    }

    private void Watch()
    {
        // The backends are asked first: a job that ends between the two looks then shows its exit code.
        var gone = Gone([.. active.Keys]);
        foreach (var (attempt, entry) in active.ToList())
        {
            if (attempt.WasCancelled)
                throw new RefusalException(
                    "the jobs were cancelled by another command.",
                    "run the same command again to go on."
                );
            if (attempt.ExitCode is not null)
                Settle(attempt, entry, Fault(attempt, entry.Task));
            else if (gone.TryGetValue(attempt, out string? how))
                Settle(attempt, entry, how);
            else if (
                timeout is { } limit
                && attempt.HasStarted
                && clock.Elapsed - (entry.RunningSince ??= clock.Elapsed) > limit
            )
            {
                Executor.Stop(backends, [attempt]);
                Settle(
                    attempt,
                    entry,
                    FormattableString.Invariant($"was stopped at the time-out of {limit.TotalSeconds} s")
                );
            }
        }

        job.Log.Progress(title, (double)done / entries.Length);
    }

    private Dictionary<Attempt, string> Gone(Attempt[] attempts) =>
        Executor.Split(backends, attempts).SelectMany(pair => pair.Backend.Gone(pair.Attempts)).ToDictionary();

    /// <summary>What is wrong with an attempt that has an exit code; null if nothing is.</summary>
    private static string? Fault(Attempt attempt, ProgramTask task)
    {
        if (attempt.ExitCode is not 0)
            return $"ended with exit code {attempt.ExitCode}";
        if (task.Outputs.FirstOrDefault(name => !File.Exists(Path.Combine(attempt.Work, name))) is { } missing)
            return $"did not write {missing}";
        try
        {
            task.Check?.Invoke(attempt.Work);
            return null;
        }
        catch (RefusalException refusal)
        {
            return $"gave an output that cannot be used: {refusal.Cause.TrimEnd('.')} ({refusal.Fix.TrimEnd('.')})";
        }
    }

    private void Settle(Attempt attempt, Entry entry, string? fault)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        active.Remove(attempt);
        lastChange = clock.Elapsed;
        if (fault is null)
        {
            Accept(attempt, entry);
            ReportProgress(entry);
            return;
        }

        var kept = cache.Reject(attempt);
        if (++entry.Failures <= retries)
        {
            job.Log.Write(
                MessageKind.Notice,
                $"{entry.Task.Label} {fault}. Trying again ({entry.Failures} of {retries})."
            );
            waiting.AddFirst(entry);
            return;
        }

        string tries = retries > 0 ? $", on the last of {retries + 1} tries" : "";
        failures.Add($"{entry.Task.Label} {fault}{tries}.{kept.Tail(entry.Task)}\n  Its files are in {kept.Work}");
        if (active.Count > 0 || (waiting.Count > 0 && !IsHopeless))
            job.Log.Write(MessageKind.Warning, $"{entry.Task.Label} {fault}; see {kept.Folder}. Other jobs go on.");
    }

    private bool Accept(Attempt attempt, Entry entry)
    {
        cache.Accept(attempt, entry.Task);
        done++;
        return true;
    }

    // A batch job has no terminal for the bar, so its log gets a line now and then.
    private void ReportProgress(Entry entry)
    {
        bool isDue = done < entries.Length && clock.Elapsed - lastLine > TimeSpan.FromSeconds(30);
        if (isDue)
            lastLine = clock.Elapsed;
        job.Log.Write(
            isDue ? MessageKind.Notice : MessageKind.Detail,
            $"{entry.Task.Label} has finished ({done} of {entries.Length})."
        );
    }

    private sealed record Entry(string Key, ProgramTask Task)
    {
        public int Failures { get; set; }

        public TimeSpan? RunningSince { get; set; }
    }
}
