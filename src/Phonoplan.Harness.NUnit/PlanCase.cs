using NUnit.Framework;

namespace Phonoplan.Harness.NUnit;

/// <summary>
/// One test case from <see cref="PlanCases.TestCases"/>. It runs its plan from the start, so it can be run or debugged
/// alone.
/// </summary>
public sealed class PlanCase
{
    // NUnit may run cases in parallel. A plan with side effects must still run alone.
    private static readonly ReaderWriterLockSlim Turns = new();

    private readonly PlanHarness harness;
    private readonly Plan? plan;
    private readonly GoldenFolder? golden;

    internal PlanCase(PlanHarness harness, Plan? plan, GoldenFolder? golden)
    {
        this.harness = harness;
        this.plan = plan;
        this.golden = golden;
    }

    /// <summary>Runs the plan and verifies what it recorded. Any failure is an exception.</summary>
    public Task RunAsync() => RunAsync(disposes: false);

    /// <summary>The same, and then disposes of the run's result, whether it passed or not.</summary>
    public Task RunAndDisposeAsync() => RunAsync(disposes: true);

    /// <summary>The plan, which names the test.</summary>
    public override string ToString() => plan?.ToString() ?? "no orphaned golden files";

    private async Task RunAsync(bool disposes)
    {
        if (plan is null)
        {
            RequireNoOrphans();
            return;
        }

        var run = Execute(plan);
        using var disposal = disposes ? run : null;
        var result = run.ThrowIfFailed().Plans[0];
        if (golden is not null)
            await GoldenVerifier.VerifyAsync(golden, result).ConfigureAwait(false);
    }

    private void RequireNoOrphans()
    {
        var orphans = golden!.CheckOrphans(harness.Plans).Where(orphan => !orphan.Passed);
        string[] lines = [.. orphans.Select(orphan => $"{orphan.File}: {orphan.Message}")];
        if (lines.Length > 0)
            throw new CheckFailedException(string.Join('\n', lines));
    }

    private RunResult Execute(Plan only)
    {
        bool runsAlone = only.Actions.Any(action => action.HasSideEffects);
        Action enter = runsAlone ? Turns.EnterWriteLock : Turns.EnterReadLock;
        Action leave = runsAlone ? Turns.ExitWriteLock : Turns.ExitReadLock;
        enter();
        try
        {
            return harness.Execute([only], TestContext.CurrentContext.CancellationToken);
        }
        finally
        {
            leave();
        }
    }
}
