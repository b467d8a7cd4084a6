using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>What the user asks of Slurm, by options and by environment.</summary>
internal sealed class SlurmRequest(Settings settings, Machine machine)
{
    /// <summary>The most jobs that are to run at a time.</summary>
    public int? Throttle => settings.Maybe(ExecutionOptions.Jobs);

    /// <summary>The cluster that sbatch would choose; empty for that of this machine.</summary>
    public string Cluster =>
        UsersWords.LastOrDefault(NamesTheCluster)?.Split('=', 2)[1]
        ?? machine.Variable("SBATCH_CLUSTERS")
        ?? machine.Variable("SLURM_CLUSTERS")
        ?? "";

    private ImmutableArray<string> UsersWords => settings.Get(ExecutionOptions.Sbatch, []);

    /// <summary>Among several clusters a job's number is ambiguous, and scancel could hit another job.</summary>
    public void RequireOneCluster()
    {
        if (Cluster.Contains(',') || Cluster == "all")
            throw new RefusalException(
                $"jobs can be followed on one cluster only, not on '{Cluster}'.",
                "name one with --sbatch clusters=NAME, which wins over SBATCH_CLUSTERS and SLURM_CLUSTERS."
            );
    }

    /// <summary>The options for sbatch, but for the cluster. Of two equal ones it takes the last.</summary>
    public IEnumerable<string> Words()
    {
        // No margin is added: a time-out that equals the partition's limit must fit it.
        if (settings.Maybe(ExecutionOptions.Timeout) is { } limit)
            yield return $"--time={(int)Math.Ceiling(limit.TotalMinutes)}";
        foreach (string word in UsersWords.Where(word => !NamesTheCluster(word)))
            yield return word;
        if (settings.Find(ExecutionOptions.Partition) is { } partition)
            yield return $"--partition={partition}";
    }

    private static bool NamesTheCluster(string word) => word.Split('=', 2) is ["--cluster" or "--clusters", _];
}
