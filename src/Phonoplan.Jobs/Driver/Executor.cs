using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>Runs the tasks of a command or step with a <see cref="TaskRunner"/>.</summary>
internal static class Executor
{
    /// <inheritdoc cref="TaskRunner.Run"/>
    public static string[] Run(Job job, string title, IReadOnlyList<ProgramTask> tasks)
    {
        job.HandleInterrupts();
        return RunnerFor(job).Run(title, tasks);
    }

    /// <summary>With --cancel, stops every job of the cache and returns true.</summary>
    public static bool CancelIfAsked(Job job)
    {
        if (!job.Settings.Is(ExecutionOptions.Cancel))
            return false;
        RunnerFor(job).CancelAll();

        // The flag is added to the command that started the jobs, whose other options are not to be reported as idle.
        foreach (var given in job.Settings.Given)
            job.Settings.Has(given.Option);
        return true;
    }

    /// <summary>A command's flags with the full path of the cache: the flag's, scenario's or usual one.</summary>
    public static Settings ForScenario(Job job, string folder, Settings parameters)
    {
        bool isScenarios = !job.Settings.Has(ExecutionOptions.Cache) && parameters.Has(ExecutionOptions.Cache);
        var cache = isScenarios ? TaskCache.Of(folder, parameters) : TaskCache.Of(job.Folder, job.Settings);
        return job.Settings.With(ExecutionOptions.Cache, cache.Root);
    }

    private static TaskRunner RunnerFor(Job job) =>
        new(TaskCache.Of(job.Folder, job.Settings), job.Settings, job.Log)
        {
            Cancellation = job.Cancellation,
            Threads = job.Settings.Maybe(CommonOptions.Threads),
        };
}
