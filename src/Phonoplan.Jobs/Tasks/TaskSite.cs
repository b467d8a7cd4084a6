using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>Where tasks run, and what every backend needs to know of the run.</summary>
internal record TaskSite(TaskCache Cache, Settings Settings, IJobLog Log)
{
    public CancellationToken Cancellation { get; init; }

    /// <summary>The user's limit on threads, which also holds for local jobs that are this tool.</summary>
    public int? Threads { get; init; }

    public Machine Machine { get; init; } = new();
}
