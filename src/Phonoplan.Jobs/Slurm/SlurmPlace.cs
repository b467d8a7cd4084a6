using System.Globalization;

namespace Phonoplan.Jobs;

/// <summary>Where Slurm has an attempt.</summary>
/// <param name="Array">The job name of its array, which no other has.</param>
/// <param name="Index">Its task's number in the array.</param>
/// <param name="Cluster">The name for --clusters; empty for the cluster of this machine.</param>
internal sealed record SlurmPlace(string Array, int Index, string Cluster)
{
    public string[] Handle => [SlurmBackend.Word, Array, Index.ToString(CultureInfo.InvariantCulture), Cluster];

    /// <summary>Reads a handle. Those of release 0.1 name no cluster, and get the usual one.</summary>
    public static SlurmPlace Of(Attempt attempt, string usualCluster) =>
        attempt.Handle is [_, var array, var number, .. var rest] && int.TryParse(number, out int index)
            ? new(array, index, rest.FirstOrDefault(usualCluster))
            : new("unknown", 0, usualCluster);
}
