using System.Globalization;
using Phonoplan.Jobs;

namespace Phonoplan.Plans.Tests.Execution;

/// <summary>Answers as sbatch, squeue, scancel and scontrol do, with a clock that only sleep moves.</summary>
/// <remarks>A job lasts a minute, and writes the file "out". No real command is run.</remarks>
internal sealed class SimulatedCluster : Machine
{
    public const string TimedOut = "error: Socket timed out on send/recv operation";

    public const string Policy =
        "sbatch: error: Batch job submission failed: "
        + "Job violates accounting/QOS policy (job submit limit, user's size and/or time limits)";

    private static readonly TimeSpan JobTime = TimeSpan.FromMinutes(1);

    private readonly List<(TimeSpan Time, Action Happen)> events = [];
    private TimeSpan now;

    public override TimeSpan Now => now;

    public override bool HasShell => !IsWindows;

    public bool IsWindows { get; set; }

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Every job that was ever accepted.</summary>
    public List<SimulatedJob> Jobs { get; } = [];

    /// <summary>Every command, as one line.</summary>
    public List<string> Calls { get; } = [];

    /// <summary>Commands that fail once each, in this order.</summary>
    public Queue<(string Program, string Error, bool TakesEffect)> Mishaps { get; } = [];

    public int SubmitLimit { get; set; } = int.MaxValue;

    public string LimitMessage { get; set; } = $"sbatch: error: QOSMaxSubmitJobPerUserLimit\n{Policy}";

    /// <summary>The user's other jobs, which count against the limit.</summary>
    public int OtherJobs { get; set; }

    /// <summary>Given the options of a job, why it cannot start; null if it can.</summary>
    public Func<IReadOnlyList<string>, string?> Obstacle { get; set; } = _ => null;

    /// <summary>If set, a job is forgotten as it ends, and its files show this much later.</summary>
    public TimeSpan? DiskLag { get; set; }

    /// <summary>Where the site's rules send a job that names no cluster.</summary>
    public string Routing { get; set; } = "";

    /// <summary>How often a program was started.</summary>
    public int Runs { get; private set; }

    public int MostRunning { get; private set; }

    public int MostQueued { get; private set; }

    public void At(double minutes, Action happen) => events.Add((TimeSpan.FromMinutes(minutes), happen));

    public override string? Variable(string name) => Variables.GetValueOrDefault(name);

    public override void Sleep(TimeSpan time, CancellationToken cancellation)
    {
        now += TimeSpan.FromSeconds(Math.Max(time.TotalSeconds, 5));
        if (now > TimeSpan.FromHours(12))
            throw new TimeoutException("The driver would wait for ever.");
        foreach (var due in events.Where(item => item.Time <= now).ToList())
        {
            events.Remove(due);
            due.Happen();
        }

        var ready = Jobs.Where(job => job.State == "PENDING" && Obstacle(job.Options) is null);
        ready.ToList().ForEach(Begin);
        MostRunning = Math.Max(MostRunning, Jobs.Count(job => job.State == "RUNNING"));
    }

    public override Answer Run(
        string program,
        IReadOnlyList<string> arguments,
        string? folder = null,
        Func<string, bool>? isHidden = null
    )
    {
        Calls.Add($"{program} {string.Join(' ', arguments)}");
        if (!Mishaps.TryPeek(out var mishap) || mishap.Program != program)
            return Obey(program, arguments, folder);
        Mishaps.Dequeue();
        if (mishap.TakesEffect)
            Obey(program, arguments, folder);
        return new(false, "", $"{program}: {mishap.Error}");
    }

    private static string? Value(IEnumerable<string> words, string name) =>
        words.LastOrDefault(word => word.StartsWith($"--{name}=", StringComparison.Ordinal))?.Split('=', 2)[1];

    private Answer Obey(string program, IReadOnlyList<string> words, string? folder)
    {
        string cluster = Value(words, "clusters") ?? "";
        var known = Jobs.Where(job => job.Cluster == cluster && job.State != "PURGED");
        switch (program)
        {
            case "scontrol":
                return new(true, "MaxArraySize            = 1001\n", "");
            case "sbatch":
                return Submit(words, folder!, cluster == "" ? Routing : cluster);
            case "scancel":
                known.Where(job => words.Contains(job.Id)).ToList().ForEach(job => job.State = "CANCELLED");
                return new(true, "", "");
        }

        if (Value(words, "name")?.Split(',') is not { } names)
            return new(true, OtherJobs > 0 ? "7\n" : "", "");
        var lines = known.Where(job => names.Contains(job.Name)).Select(LineOf);
        return new(true, string.Join('\n', cluster == "" ? lines : lines.Prepend($"CLUSTER: {cluster}")), "");
    }

    private string LineOf(SimulatedJob job)
    {
        string reason = job.State == "PENDING" ? Obstacle(job.Options) ?? "Resources" : "None";
        return $"{job.Name} {job.Index} {job.Id} {job.State} {Value(job.Options, "partition") ?? "main"} {reason}";
    }

    private Answer Submit(IReadOnlyList<string> words, string folder, string cluster)
    {
        int size = int.Parse(Value(words, "array")!.Split('-', '%')[1], CultureInfo.InvariantCulture) + 1;
        int queued = Jobs.Count(job => job.State is "PENDING" or "RUNNING") + size;
        if (OtherJobs + queued > SubmitLimit)
            return new(false, "", LimitMessage);
        MostQueued = Math.Max(MostQueued, queued);
        int number = 100 + Jobs.Count;
        string[] attempts = File.ReadAllLines(Path.Combine(folder, "attempts"));
        for (int index = 0; index < size; index++)
        {
            string attempt = Path.GetFullPath($"../../running/{attempts[index]}", folder);
            Jobs.Add(new(Value(words, "job-name")!, index, $"{number}_{index}", cluster, attempt, words));
        }

        return new(true, cluster == "" ? $"{number}\n" : $"{number};{cluster}\n", "");
    }

    private void Begin(SimulatedJob job)
    {
        if (!Directory.Exists(job.Folder))
        {
            job.State = "FAILED";
            return;
        }

        Runs++;
        job.State = "RUNNING";
        File.WriteAllText(Path.Combine(job.Folder, "started"), "");
        events.Add((now + JobTime, () => End(job)));
    }

    private void End(SimulatedJob job)
    {
        if (job.State != "RUNNING")
            return;
        job.State = DiskLag is null ? "COMPLETED" : "PURGED";
        events.Add((now + DiskLag.GetValueOrDefault(), () => ShowFiles(job.Folder)));
    }

    private static void ShowFiles(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        File.WriteAllText(Path.Combine(folder, "work", "out"), "");
        File.WriteAllText(Path.Combine(folder, "exit"), "0\n");
    }
}

internal sealed record SimulatedJob(
    string Name,
    int Index,
    string Id,
    string Cluster,
    string Folder,
    IReadOnlyList<string> Options
)
{
    public string State { get; set; } = "PENDING";
}
