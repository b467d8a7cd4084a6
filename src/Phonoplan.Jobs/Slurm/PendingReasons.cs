using System.Text.RegularExpressions;

namespace Phonoplan.Jobs;

/// <summary>What Slurm's codes for a waiting job mean: https://slurm.schedmd.com/job_reason_codes.html</summary>
internal static partial class PendingReasons
{
    /// <summary>What to change, for a reason that lies in the request itself; null for one that can clear.</summary>
    public static string? RemedyFor(string reason) =>
        reason switch
        {
            "PartitionTimeLimit" or "QOSMaxWallDurationPerJobLimit" or "AssocMaxWallDurationPerJobLimit" =>
                "ask for less time with --timeout or --sbatch time=…, or choose another --partition or QOS",
            "PartitionNodeLimit" or "PartitionConfig" or "BadConstraints" or "MaxMemPerLimit" =>
                "ask --sbatch for nodes, processors and memory that the partition has, or choose another --partition",
            "InvalidQOS" or "QOSNotAllowed" or "AccountNotAllowed" =>
                "name an account and QOS that the partition allows, with --sbatch account=… qos=…",
            "DependencyNeverSatisfied" => "leave out or correct --sbatch dependency=…",
            _ when LimitOnOneJob().IsMatch(reason) =>
                "bring --sbatch within that limit, which sacctmgr show qos or sacctmgr show association gives",
            _ => null,
        };

    /// <summary>Whether the job waits for a person to act, and not just for its turn.</summary>
    /// <remarks>InvalidAccount is left out: without accounting, Slurm 22.05 can show it for sound jobs.</remarks>
    public static bool NeedsAttention(string reason) =>
        reason is "JobHeldUser" or "JobHeldAdmin" or "JobHoldMaxRequeue" or "PartitionDown" or "PartitionInactive"
        || reason.EndsWith(" held", StringComparison.Ordinal)
        || SpentAllocation().IsMatch(reason)
        || RemedyFor(reason) is not null;

    // Limits for each user, account or group are left out, since they clear as other jobs end.
    [GeneratedRegex(@"^((QOS|Assoc)Max\w+Per(Job|Node)(Limit)?|QOSMin\w+)$")]
    private static partial Regex LimitOnOneJob();

    [GeneratedRegex(@"^(QOS|Assoc)Grp\w+(?<!Run)Minutes(Limit)?$")]
    private static partial Regex SpentAllocation();
}
