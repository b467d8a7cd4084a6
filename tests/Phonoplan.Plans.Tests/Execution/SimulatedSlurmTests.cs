using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Tests.Execution;

/// <summary>What a cluster of one node cannot show: limits, outages, slow disks and other clusters.</summary>
public sealed class SimulatedSlurmTests
{
    private ScratchFolder folder = null!;
    private SimulatedCluster cluster = null!;
    private RecordedLog log = null!;

    [SetUp]
    public void Open()
    {
        folder = new();
        cluster = new();
        log = new();
    }

    [TearDown]
    public void Close() => folder.Dispose();

    [TestCase("2h", 120)]
    [TestCase("90s", 2)]
    [TestCase("1s", 1)]
    public void TheTimeLimit_IsTheTimeOut_InWholeMinutes(string timeout, int minutes)
    {
        cluster.Obstacle = _ => "PartitionTimeLimit";
        Refusal(1, $"--timeout {timeout}");
        Assert.That(cluster.Jobs.Single().Options, Has.Member($"--time={minutes}"));
    }

    [TestCase("PartitionTimeLimit")]
    [TestCase("PartitionNodeLimit")]
    [TestCase("QOSMaxWallDurationPerJobLimit")]
    [TestCase("AssocMaxCpuPerJobLimit")]
    [TestCase("QOSMaxMemoryPerNode")]
    [TestCase("QOSMinGRES")]
    [TestCase("BadConstraints")]
    [TestCase("DependencyNeverSatisfied")]
    public void AReasonThatCannotClear_EndsTheRun_AndTheCorrectedOneGoesOn(string reason)
    {
        cluster.Obstacle = options => options.Contains("--partition=short") ? reason : null;
        Assert.That(Refusal(3, "--partition short"), Does.Contain(reason).And.Contain("short"));
        Assert.That(cluster.Jobs.Select(job => job.State), Is.All.EqualTo("CANCELLED"));
        Run(3, "--partition long");
        Assert.That(cluster.Runs, Is.EqualTo(3));
    }

    [TestCase("Priority", "", false)]
    [TestCase("QOSMaxCpuPerUserLimit", "", false)]
    [TestCase("AssocMaxJobsLimit", "", false)]
    [TestCase("AssocGrpCPURunMinutesLimit", "", false)]
    [TestCase("ReqNodeNotAvail, Reserved for maintenance", "", false)]
    [TestCase("AssocGrpCPUMinutesLimit", "", true)]
    [TestCase("JobHeldAdmin", "", true)]
    [TestCase("launch failed requeued held", "", true)]
    [TestCase("PartitionTimeLimit", "--partition short,long", true)]
    public void AReasonThatCanClear_IsShownOnce_AndWaitedOut(string reason, string flags, bool isWarning)
    {
        cluster.Obstacle = _ => cluster.Now.TotalHours < 1 ? reason : null;
        Run(2, flags);
        var told = log.Messages.Single(message => message.Text.Contains(reason.Split(',')[0]));
        Assert.That(told.Kind, Is.EqualTo(isWarning ? MessageKind.Warning : MessageKind.Notice));
    }

    [Test]
    public void StuckJobsOfAKilledDriver_AreSubmittedAgainWithTheNewOptions()
    {
        cluster.Obstacle = options => options.Contains("--time=180") ? "PartitionTimeLimit" : null;
        RunAndDie(2, "--timeout 3h");
        Run(2, "--timeout 2h");
        Assert.That(cluster.Jobs.Count(job => job.State == "CANCELLED"), Is.EqualTo(2));
    }

    [TestCase(90, 50, "sbatch: error: AssocMaxSubmitJobLimit\n" + SimulatedCluster.Policy)]
    [TestCase(30, 7, SimulatedCluster.Policy)]
    [TestCase(5, 1, "sbatch: error: Batch job submission failed: Resource temporarily unavailable")]
    public void AQueueWithALimit_IsFed(int tasks, int limit, string message)
    {
        cluster.SubmitLimit = limit;
        cluster.LimitMessage = message;
        Run(tasks);
        Assert.That(cluster.Jobs, Has.Count.EqualTo(tasks));
        Assert.That(cluster.Calls.Count(call => call.StartsWith("sbatch", StringComparison.Ordinal)), Is.LessThan(60));
    }

    [Test]
    public void AQueueThatOtherJobsFill_IsAwaited_AndThenUsedInFull()
    {
        cluster.SubmitLimit = 10;
        cluster.OtherJobs = 10;
        cluster.At(45, () => cluster.OtherJobs = 0);
        Run(80);
        Assert.That(cluster.MostQueued, Is.EqualTo(10));
    }

    [Test]
    public void AFedQueue_KeepsToTheJobsAtATime()
    {
        cluster.SubmitLimit = 10;
        Run(30, "--jobs 3");
        Assert.That(cluster.MostRunning, Is.EqualTo(3));
    }

    [TestCase("sbatch: error: AssocGrpSubmitJobsLimit", "no room for one job")]
    [TestCase("sbatch: error: QOSMaxWallDurationPerJobLimit", "QOSMaxWallDurationPerJobLimit")]
    [TestCase("", "violates")]
    public void APolicyThatAdmitsNoJob_IsPassedOn(string code, string told)
    {
        cluster.SubmitLimit = 0;
        cluster.LimitMessage = $"{code}\n{SimulatedCluster.Policy}";
        Assert.That(Refusal(9), Does.Contain(told));
        cluster.SubmitLimit = 9;
        Run(9);
        Assert.That(log.ToString(), Does.Not.Contain("reattached"));
    }

    [TestCase("--sbatch cluster=far", null)]
    [TestCase("--sbatch clusters=far", "SBATCH_CLUSTERS")]
    [TestCase("", "SBATCH_CLUSTERS")]
    [TestCase("", "SLURM_CLUSTERS")]
    [TestCase("", null)]
    public void JobsOnAnotherCluster_AreFollowedThere_AlsoByADriverThatIsNotToldOfIt(string flags, string? variable)
    {
        cluster.Routing = flags == "" && variable is null ? "far" : "";
        if (variable is not null)
            cluster.Variables[variable] = flags == "" ? "far" : "near";
        cluster.Obstacle = _ => cluster.Now.TotalMinutes < 10 ? "Priority" : null;
        RunAndDie(3, flags);
        cluster.Variables.Clear();
        Run(3);
        Assert.That(cluster.Jobs.Select(job => job.Cluster), Is.EqualTo(Enumerable.Repeat("far", 3)));
    }

    [Test]
    public void JobsOnAnotherCluster_AreCancelledThere()
    {
        RunAndDie(3, "--sbatch cluster=far");
        Runner("").CancelAll();
        Assert.That(cluster.Jobs.Select(job => job.State), Is.All.EqualTo("CANCELLED"));
    }

    [Test]
    public void SeveralClusters_AreRefused()
    {
        cluster.Variables["SBATCH_CLUSTERS"] = "near,far";
        Assert.That(Refusal(1), Does.Contain("one cluster"));
        Assert.That(cluster.Jobs, Is.Empty);
    }

    [Test]
    public void APurgedJob_GetsTimeForItsFiles()
    {
        cluster.DiskLag = TimeSpan.FromSeconds(60);
        Run(3);
        Assert.That(cluster.Runs, Is.EqualTo(3));
    }

    [Test]
    public void APurgedJobThatLeavesNothing_Fails()
    {
        cluster.DiskLag = TimeSpan.FromDays(1);
        Assert.That(Refusal(1), Does.Contain("no longer known to Slurm"));
    }

    [TestCase("scontrol", false)]
    [TestCase("squeue", false)]
    [TestCase("sbatch", false)]
    [TestCase("sbatch", true)]
    public void ATimeOut_IsRiddenOut_AndNoJobIsSubmittedTwice(string program, bool takesEffect)
    {
        cluster.Obstacle = _ => cluster.Now.TotalMinutes < 10 ? "Priority" : null;
        cluster.Mishaps.Enqueue((program, SimulatedCluster.TimedOut, takesEffect));
        cluster.Mishaps.Enqueue(("squeue", SimulatedCluster.TimedOut, false));
        Run(3);
        Assert.That(cluster.Mishaps, Is.Empty);
        Assert.That(cluster.Jobs, Has.Count.EqualTo(3));
    }

    [Test]
    public void ASubmissionThatTurnsUpVeryLate_RunsNothing()
    {
        cluster.Mishaps.Enqueue(("sbatch", SimulatedCluster.TimedOut, true));
        cluster.Obstacle = _ => cluster.Now.TotalMinutes < 10 ? "Priority" : null;
        cluster.At(0, () => cluster.Jobs.ForEach(job => job.State = "PURGED"));
        cluster.At(5, () => cluster.Jobs.ForEach(job => job.State = "PENDING"));
        Run(3);
        Assert.That(cluster.Runs, Is.EqualTo(3));
    }

    [Test]
    public void ATimeOutOfScancel_IsRiddenOut()
    {
        cluster.Mishaps.Enqueue(("scancel", SimulatedCluster.TimedOut, false));
        Assert.That(Refusal(1, "--timeout 10s"), Does.Contain("time-out of 10 s"));
        Assert.That(cluster.Jobs.Single().State, Is.EqualTo("CANCELLED"));
    }

    [TestCase("scontrol")]
    [TestCase("sbatch")]
    public void AnOutageThatLasts_EndsTheRun(string program)
    {
        for (int i = 0; i < 1000; i++)
            cluster.Mishaps.Enqueue((program, SimulatedCluster.TimedOut, false));
        Assert.That(Refusal(1), Does.Contain($"{program} has failed for 30 minutes"));
    }

    [TestCase("local")]
    [TestCase("slurm")]
    public void OnWindows_EveryExecutorPointsToWsl(string executor)
    {
        cluster.IsWindows = true;
        var runner = Runner("");
        runner = runner with { Settings = runner.Settings.With(ExecutionOptions.Executor, executor) };
        Assert.That(
            () => runner.Run("Test", [new("shard", new(["dotnet"], "a build"), [])]),
            Throws.TypeOf<RefusalException>().With.Message.Contains("WSL")
        );
        Assert.That(Directory.GetFileSystemEntries(folder.Path), Is.Empty);
    }

    // With no retry, a job that is wrongly taken for dead fails the run.
    private TaskRunner Runner(string flags)
    {
        string[] words = $"--executor slurm --retries 0 {flags}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var settings = new OptionSet([ExecutionOptions.Group]).ParseCommandLine(words).Settings;
        return new(new(folder["cache"]), settings, log) { Machine = cluster };
    }

    private void Run(int tasks, string flags = "")
    {
        ProgramTask TaskOf(int number) => new($"job {number}", new(["p"], "p"), [$"{number}"]) { Outputs = ["out"] };
        Runner(flags).Run("Test", [.. Enumerable.Range(1, tasks).Select(TaskOf)]);
    }

    private string Refusal(int tasks, string flags = "") =>
        Assert.Throws<RefusalException>(() => Run(tasks, flags))!.Message;

    /// <summary>Submits the jobs, and ends without a word to Slurm.</summary>
    private void RunAndDie(int tasks, string flags)
    {
        cluster.At(0, () => throw new ThreadInterruptedException());
        Assert.Throws<ThreadInterruptedException>(() => Run(tasks, flags));
    }
}
