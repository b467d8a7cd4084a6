using Phonoplan.Formats;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Execution;

/// <summary>Runs tasks where the <see cref="ExecutionOptions"/> say, and never one whose result is in the cache.</summary>
internal static class Executor
{
    /// <summary>Returns, for each task, the folder that holds its outputs. The folders belong to the cache, and are only to be read.</summary>
    /// <param name="job">The settings, log and cancellation.</param>
    /// <param name="title">What the tasks compute, for progress: "Forces".</param>
    /// <param name="tasks">The tasks.</param>
    /// <exception cref="RefusalException">A task failed every time. The message shows the end of its log.</exception>
    public static string[] Run(Job job, string title, IReadOnlyList<ProgramTask> tasks) => InCache(job, cache =>
        {
            string[] keys = [.. tasks.Select(task => task.Key())];
            job.HandleInterrupts();
            using (cache.Lock(job))
                new Batch(job, cache, title, [.. keys.Zip(tasks).DistinctBy(pair => pair.First)]).Run();
            return Array.ConvertAll(keys, cache.ResultOf);
        });

    /// <summary>With --cancel, stops every job of the cache and returns true. A driver that still waits for those jobs ends too.</summary>
    public static bool CancelIfAsked(Job job) => job.Settings.Is(ExecutionOptions.Cancel) && InCache(job, cache =>
        {
            var open = cache
                .Unsettled()
                .Where(attempt => attempt.ExitCode is null && attempt.Handle.Length > 0)
                .ToList();
            int count = open.Count(attempt => !attempt.WasCancelled);
            Cancel(Backends(job, cache), open);
            job.Log.Write(MessageKind.Summary, $"Cancelled {Jobs(count)} of {cache.Root}. Finished results are kept.");

            // The flag is added to the command that started the jobs, whose other options are not to be reported as idle.
            foreach (var given in job.Settings.Given)
                job.Settings.Has(given.Option);
            return true;
        });

    public static string Jobs(int count) => count == 1 ? "1 job" : $"{count} jobs";

    public static IBackend[] Backends(Job job, TaskCache cache) =>
        [new LocalBackend(job.Settings.Get(ExecutionOptions.Jobs, 1)), new SlurmBackend(job, cache)];

    /// <summary>Each backend that has some of the attempts, with those.</summary>
    public static IEnumerable<(IBackend Backend, Attempt[] Attempts)> Split(
        IBackend[] backends,
        IEnumerable<Attempt> attempts
    ) =>
        from backend in backends
        let own = attempts.Where(attempt => attempt.Handle.FirstOrDefault() == backend.Name).ToArray()
        where own.Length > 0
        select (backend, own);

    public static void Stop(IBackend[] backends, IEnumerable<Attempt> attempts)
    {
        foreach (var (backend, own) in Split(backends, attempts))
            backend.Stop(own);
    }

    /// <summary>Stops attempts for good. The mark keeps any driver from waiting for one that is slow to die, or counting it as a failure.</summary>
    public static void Cancel(IBackend[] backends, IReadOnlyList<Attempt> attempts)
    {
        foreach (var attempt in attempts)
            attempt.MarkCancelled();
        Stop(backends, attempts);
    }

    private static T InCache<T>(Job job, Func<TaskCache, T> work)
    {
        var cache = TaskCache.Of(job);
        try
        {
            return work(cache);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                cache.Root,
                0,
                $"the cache cannot be used: {error.Message}",
                "check its permissions and the free disk space, or name another with --cache."
            );
        }
    }
}
