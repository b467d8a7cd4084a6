namespace Phonoplan.Cli.Tests.Execution;

/// <summary>A run that is stopped half way goes on with the same command, and ends with the same forces.</summary>
[Platform("Linux")]
[TestFixture("--executor local --jobs 3")]
[TestFixture("--executor slurm", Category = "Slurm")]
public class ResumeTests(string flags)
{
    private const int Held = 3;

    private bool IsSlurm => flags.Contains("slurm", StringComparison.Ordinal);

    [SetUp]
    public void RequireTheExecutor()
    {
        if (IsSlurm)
            Driver.RequireSlurm();
    }

    [Test]
    public void AfterTheDriverIsKilled_ItsJobsAreTakenOver()
    {
        using var run = new SteeredRun();
        using (var driver = run.StartAndHold(flags, Held))
            driver.Kill(withItsJobs: false);
        Assert.That(run.Resume(flags), Does.Contain("reattached to 3 jobs").And.Not.Contain("submitted"));
        AssertFinished(run, repeated: 0);
    }

    [Test]
    public void AnInterruption_StopsTheJobs_AndTheirHalfWrittenOutputsAreNotUsed()
    {
        using var run = new SteeredRun();
        using var driver = run.StartAndHold(flags, Held);
        driver.Interrupt();
        Assert.That(driver.Ends(130), Does.Contain("2 of 5 finished"));
        Driver.WaitUntil(() => run.Held == 0);
        run.Release();
        Assert.That(run.Run(flags), Does.Contain("3 jobs run, 2 found in the cache").And.Not.Contain("Trying again"));
        AssertFinished(run, repeated: Held);
    }

    [Test]
    public void Cancel_StopsTheJobs_AndTheirDriver()
    {
        using var run = new SteeredRun();
        using var driver = run.StartAndHold(flags, Held);
        Assert.That(run.Run($"{flags} --cancel"), Does.Contain("Cancelled 3 jobs").And.Not.Contain("warning"));
        Assert.That(driver.Ends(2), Does.Contain("cancelled"));
        Driver.WaitUntil(() => run.Held == 0);
        Assert.That(run.Starts, Has.Length.EqualTo(SteeredRun.Supercells));
    }

    internal static void AssertFinished(SteeredRun run, int repeated)
    {
        Assert.That(run.Forces, Is.EqualTo(SteeredRun.Undisturbed));
        Assert.That(run.Starts, Has.Length.EqualTo(SteeredRun.Supercells + repeated));
    }
}

[Platform("Linux")]
public class KillTests
{
    [Test]
    public void ARunKilledHalfWay_WithAllItsJobs_RepeatsNothingThatFinished()
    {
        using var run = new SteeredRun();
        using (var driver = run.StartAndHold("", held: 1))
            driver.Kill(withItsJobs: true);
        run.Release();
        Assert.That(run.Run(""), Does.Contain("3 jobs run, 2 found in the cache"));
        ResumeTests.AssertFinished(run, repeated: 1);
    }

    [Test]
    public void JobsThatFinishWithoutADriver_Count()
    {
        using var run = new SteeredRun();
        using (var driver = run.StartAndHold("--jobs 3", held: 3))
            driver.Kill(withItsJobs: false);
        run.Release();
        Driver.WaitUntil(() =>
            Directory.GetFiles(run.Folder, "exit", SearchOption.AllDirectories).Length == SteeredRun.Supercells
        );
        Assert.That(run.Run(""), Does.Contain("0 jobs run, 5 found in the cache"));
        ResumeTests.AssertFinished(run, repeated: 0);
    }
}
