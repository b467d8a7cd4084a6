using NUnit.Framework;

namespace Phonoplan.Harness.NUnit;

/// <summary>Makes each prepared plan an NUnit test case.</summary>
/// <example><code>
/// static IEnumerable&lt;TestCaseData&gt; Plans() => new PlanHarness().Prepare(typeof(Checkout)).TestCases(new GoldenFolder("golden"));
///
/// [TestCaseSource(nameof(Plans))]
/// public Task Plan(PlanCase plan) => plan.RunAsync();
/// </code></example>
public static class PlanCases
{
    /// <summary>One case for each plan. With a golden folder, each is verified against its file, and a last case fails on orphaned files.</summary>
    public static IEnumerable<TestCaseData> TestCases(this PlanHarness harness, GoldenFolder? golden = null)
    {
        if (harness.Plans.Count == 0)
            throw new PlanException("There is no plan to test. Prepare one first.");
        var cases = harness.Plans.Select(plan => new PlanCase(harness, plan, golden));
        return (golden is null ? cases : cases.Append(new(harness, null, golden))).Select(item =>
            new TestCaseData(item).SetArgDisplayNames(item.ToString())
        );
    }
}

/// <summary>One test case from <see cref="PlanCases.TestCases"/>. It runs its plan from the start, so it can be run or debugged alone.</summary>
public sealed class PlanCase
{
    // NUnit may run cases in parallel. A plan with side effects must still run alone.
    private static readonly ReaderWriterLockSlim Turns = new();

    private readonly PlanHarness harness;
    private readonly Plan? plan;
    private readonly GoldenFolder? golden;

    internal PlanCase(PlanHarness harness, Plan? plan, GoldenFolder? golden) =>
        (this.harness, this.plan, this.golden) = (harness, plan, golden);

    /// <summary>Runs the plan and verifies what it recorded. Any failure is an exception.</summary>
    public async Task RunAsync()
    {
        if (plan is null)
        {
            if (
                golden!.CheckOrphans(harness.Plans).Where(orphan => !orphan.Passed).ToArray() is { Length: > 0 } orphans
            )
                throw new CheckFailedException(
                    string.Join('\n', orphans.Select(orphan => $"{orphan.File}: {orphan.Message}"))
                );
            return;
        }
        var result = Execute(plan).ThrowIfFailed().Plans[0];
        if (golden is not null)
            await GoldenVerifier.VerifyAsync(golden, result).ConfigureAwait(false);
    }

    /// <summary>The plan, which names the test.</summary>
    public override string ToString() => plan?.ToString() ?? "no orphaned golden files";

    private RunResult Execute(Plan only)
    {
        bool alone = only.Actions.Any(action => action.HasSideEffects);
        (alone ? (Action)Turns.EnterWriteLock : Turns.EnterReadLock)();
        try
        {
            return harness.Execute([only], TestContext.CurrentContext.CancellationToken);
        }
        finally
        {
            (alone ? (Action)Turns.ExitWriteLock : Turns.ExitReadLock)();
        }
    }
}
