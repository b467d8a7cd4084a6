namespace Phonoplan.Jobs;

/// <summary>One array task, as squeue shows it.</summary>
internal sealed record QueuedJob(string Id, string State, string Partitions, string Reason)
{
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

    public bool HasEnded => FinalStates.Contains(State);

    public bool IsPending => State == "PENDING";

    /// <summary>What the user must change if no amount of waiting lets the job start; otherwise null.</summary>
    /// <remarks>Of several partitions, the reason speaks only for the one that the scheduler tried last.</remarks>
    public string? Remedy => IsPending && !Partitions.Contains(',') ? PendingReasons.RemedyFor(Reason) : null;
}
