using Phonoplan.Formats;
using Phonoplan.Formats.Text;
using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>Runs tasks where the <see cref="ExecutionOptions"/> say, and never one whose result is cached.</summary>
internal sealed record TaskRunner(TaskCache Cache, Settings Settings, IJobLog Log) : TaskSite(Cache, Settings, Log)
{
    /// <summary>Returns, for each task, the cache's folder with its outputs, which is only to be read.</summary>
    /// <exception cref="RefusalException">A task failed every time. The message shows the end of its log.</exception>
    public string[] Run(string title, IReadOnlyList<ProgramTask> tasks)
    {
        string[] keys = [.. tasks.Select(task => task.Key())];
        UseCache(() =>
        {
            using (Cache.Lock(Log, Cancellation))
                new Batch(this, title, keys.Zip(tasks).DistinctBy(pair => pair.First)).Run();
        });
        return Array.ConvertAll(keys, Cache.ResultOf);
    }

    /// <summary>Stops every job of the cache. A driver that still waits for those jobs ends too.</summary>
    public void CancelAll() =>
        UseCache(() =>
        {
            var open = Cache.Unsettled().Where(attempt => attempt.ExitCode is null).ToList();
            int count = open.Count(attempt => attempt.IsHandedOver && !attempt.WasCancelled);
            new Backends(this).Cancel(open);
            Log.Write(
                MessageKind.Summary,
                $"Cancelled {Wording.Jobs(count)} of {Cache.Root}. Finished results are kept."
            );
        });

    private void UseCache(Action work)
    {
        Machine.RequireShell();
        try
        {
            work();
        }
        catch (Exception error) when (WriteFailure.ReasonOf(error) is { } reason)
        {
            throw new InputException(
                Cache.Root,
                0,
                $"the cache cannot be used: {reason}",
                "check its permissions and the free disk space, or name another with --cache."
            );
        }
    }
}
