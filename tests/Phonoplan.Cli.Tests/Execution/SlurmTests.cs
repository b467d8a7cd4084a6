using System.Text.RegularExpressions;

namespace Phonoplan.Cli.Tests.Execution;

/// <summary>On the cluster of .ci/start-slurm, whose arrays hold at most four tasks. <see cref="ResumeTests"/> has reattachment and cancellation.</summary>
[Category("Slurm")]
public partial class SlurmTests
{
    [SetUp]
    public void RequireSlurm() => Driver.RequireSlurm();

    [Test]
    public void Arrays_GiveTheLocalResult_ThoughOneTaskFailsAndOneIsKilled()
    {
        using var run = new SteeredRun();
        run.Steer("fail");
        run.Steer("die");
        string said = run.Run("--executor slurm");
        Assert.That(
            said,
            Does.Contain("submitted 4 jobs").And.Contain("submitted 1 job").And.Contain("exit code 3. Trying again")
        );
        ResumeTests.AssertFinished(run, repeated: 2);
    }

    [Test]
    public void Options_ReachSlurm_AndWaitingJobsAreCancelledWithoutADriver()
    {
        using var run = new SteeredRun();
        const string Flags =
            "--executor slurm --partition held --jobs 2 --timeout 9m --sbatch \"comment=two words\" cpus-per-task=2";
        string ids;
        using (var driver = run.Start(Flags))
        {
            driver.Awaits(() => driver.HasSaid("for the reason PartitionDown"));
            ids = string.Join(',', ArrayNumber().Matches(driver.Said).Select(match => match.Groups[1].Value));
        }

        string Queue(string format) =>
            Driver.Slurm("squeue", "--noheader", $"--jobs={ids}", $"--format={format}").Output;
        Assert.That(Queue("%K %P %l %c %k"), Does.Contain("0-3%2 held 9:00 2 two words"));
        Assert.That(run.Run($"{Flags} --cancel"), Does.Contain("Cancelled 5 jobs"));
        Assert.That(Queue("%i"), Is.Empty);
    }

    [Test]
    public void ATimeOutBeyondThePartitionsLimit_EndsTheRun_AndOneThatEqualsItRuns()
    {
        using var run = new SteeredRun();
        const string Flags = "--executor slurm --partition short";
        Assert.That(run.Run($"{Flags} --timeout 121m", exitCode: 2), Does.Contain("PartitionTimeLimit"));
        run.Run($"{Flags} --timeout 2h");
        ResumeTests.AssertFinished(run, repeated: 0);
    }

    [Test]
    public void ARefusalOfSbatch_IsPassedOn()
    {
        using var run = new SteeredRun();
        Assert.That(
            run.Run("--executor slurm --partition nowhere", exitCode: 2),
            Does.Contain("sbatch failed").And.Contain("nowhere")
        );
    }

    [GeneratedRegex(@"Slurm array (\d+)")]
    private static partial Regex ArrayNumber();
}
