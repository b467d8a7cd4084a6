using System.Text.RegularExpressions;

namespace Phonoplan.Jobs;

/// <summary>Slurm's commands. A controller that is busy or restarting is ridden out, by asking again later.</summary>
internal sealed partial class SlurmClient(Machine machine, IJobLog log)
{
    // These keep a command line well within the system's limit.
    private const int MostNames = 1000;

    private const int UsualMaxArraySize = 1001;

    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(30);

    private readonly Dictionary<string, TimeSpan> silentSince = [];

    /// <summary>Whether a command failed for want of an answer. It may have had its effect all the same.</summary>
    public static bool IsOutage(Answer answer) => answer.WasCutShort || OutageMessage().IsMatch(answer.Errors);

    /// <summary>The most tasks that an array may have; null if Slurm does not answer.</summary>
    public int? LargestArray(string cluster)
    {
        var answer = Run("scontrol", cluster, ["show", "config"]);
        if (!answer.Succeeded && !IsOutage(answer))
            throw new RefusalException(
                $"scontrol failed: {answer.Errors}",
                "run this on a machine of the cluster, or use --executor local."
            );
        if (!Heard("scontrol", answer))
            return null;

        string[] words = answer.Output.Split([' ', '=', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);
        int Setting(string name, int usual) =>
            int.TryParse(words.SkipWhile(word => word != name).ElementAtOrDefault(1), out int value) ? value : usual;
        int size = Math.Min(Setting("MaxArraySize", UsualMaxArraySize), Setting("max_array_tasks", int.MaxValue));
        if (size < 1)
            throw new RefusalException(
                "this cluster allows no job arrays.",
                "use --executor local inside one Slurm job."
            );
        return size;
    }

    public Answer Submit(string cluster, IEnumerable<string> words, string folder) =>
        Run("sbatch", cluster, words, folder);

    /// <summary>What Slurm knows of the arrays of these places; null if it does not answer.</summary>
    public Dictionary<SlurmPlace, QueuedJob>? Queue(IEnumerable<SlurmPlace> places)
    {
        var queue = new Dictionary<SlurmPlace, QueuedJob>();
        foreach (var (cluster, names) in InChunks(places, place => place.Array))
        {
            string[] view = ["--noheader", "--all", "--array", "--states=all", "--format=%j %K %i %T %P %r"];
            var answer = Run("squeue", cluster, [.. view, $"--name={string.Join(',', names)}"]);
            if (!Heard("squeue", answer))
                return null;
            foreach (var (array, index, job) in ParseQueue(answer.Output))
                queue[new(array, index, cluster)] = job;
        }

        return queue;
    }

    /// <summary>Whether the user is known to have no job that could end, besides the one in which we may run.</summary>
    public bool HasNoJobs(string cluster)
    {
        var answer = Run("squeue", cluster, ["--noheader", "--all", $"--user={Environment.UserName}", "--format=%A"]);
        string? own = machine.Variable("SLURM_JOB_ID");
        return answer.Succeeded && !answer.Output.Split('\n').Any(id => long.TryParse(id, out _) && id != own);
    }

    /// <summary>Cancels those that have not ended. False if Slurm does not answer.</summary>
    public bool TryCancel(IReadOnlyList<SlurmPlace> places)
    {
        if (Queue(places) is not { } queue)
            return false;
        var living = places.Where(place => queue.GetValueOrDefault(place) is { HasEnded: false });
        foreach (var (cluster, ids) in InChunks(living, place => queue[place].Id))
        {
            if (!Heard("scancel", Run("scancel", cluster, ["--quiet", .. ids])))
                return false;
        }

        return true;
    }

    /// <summary>Whether a command succeeded. Warns of its first failure, and gives up after a long outage.</summary>
    public bool Heard(string program, Answer answer)
    {
        if (answer.Succeeded)
        {
            silentSince.Remove(program);
            return true;
        }

        if (silentSince.TryAdd(program, machine.Now))
            log.Write(MessageKind.Warning, $"Slurm does not answer, and will be asked again: {answer.Errors}");
        if (machine.Now - silentSince[program] > LongestOutage)
            throw new RefusalException(
                $"{program} has failed for {LongestOutage.TotalMinutes} minutes: {answer.Errors}",
                "the jobs are left alone: run the same command again once Slurm answers."
            );
        return false;
    }

    /// <summary>The names of places, in as few lists as suit one command to one cluster.</summary>
    private static IEnumerable<(string Cluster, string[] Names)> InChunks(
        IEnumerable<SlurmPlace> places,
        Func<SlurmPlace, string> nameOf
    ) =>
        from cluster in places.GroupBy(place => place.Cluster, nameOf)
        from names in cluster.Distinct().Chunk(MostNames)
        select (cluster.Key, names);

    // A line is name, index, id, state, partitions and a reason of any length. Others, such as headings, are skipped.
    private static IEnumerable<(string Array, int Index, QueuedJob Job)> ParseQueue(string text)
    {
        foreach (string line in text.Split('\n'))
        {
            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is [var array, var number, var id, var state, .. var rest] && int.TryParse(number, out int index))
                yield return (array, index, new(id, state, rest.FirstOrDefault(""), string.Join(' ', rest.Skip(1))));
        }
    }

    private Answer Run(string program, string cluster, IEnumerable<string> words, string? folder = null) =>
        machine.Run(program, cluster == "" ? [.. words] : [$"--clusters={cluster}", .. words], folder, IsHidden);

    // A user's own filters would hide our jobs, and sbatch must not wait. The cluster is always named by us.
    private static bool IsHidden(string variable) =>
        variable.Split('_')[0] is "SQUEUE" or "SCANCEL"
        || variable is "SBATCH_WAIT" or "SBATCH_CLUSTERS" or "SLURM_CLUSTERS";

    [GeneratedRegex(
        "timed out|Unable to contact|Zero Bytes|Communication .*failure|standby mode|missing socket"
            + "|Unexpected message|Connection (refused|reset)|Transport endpoint|problem talking to the database",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OutageMessage();
}
