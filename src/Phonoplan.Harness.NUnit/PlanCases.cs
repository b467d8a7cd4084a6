using NUnit.Framework;

namespace Phonoplan.Harness.NUnit;

/// <summary>Makes each prepared plan an NUnit test case.</summary>
/// <example><code>
/// static IEnumerable&lt;TestCaseData&gt; Plans() =>
///     new PlanHarness().Prepare(typeof(Checkout)).TestCases(new GoldenFolder("golden"));
///
/// [TestCaseSource(nameof(Plans))]
/// public Task Plan(PlanCase plan) => plan.RunAsync();
/// </code></example>
public static class PlanCases
{
    /// <summary>
    /// One case for each plan. With a golden folder, each is verified against its file, and a last case fails on
    /// orphaned files.
    /// </summary>
    public static IEnumerable<TestCaseData> TestCases(this PlanHarness harness, GoldenFolder? golden = null)
    {
        if (harness.Plans.Count == 0)
            throw new PlanException("There is no plan to test. Prepare one first.");
        var cases = harness.Plans.Select(plan => new PlanCase(harness, plan, golden));
        if (golden is not null)
            cases = cases.Append(new(harness, plan: null, golden));
        return cases.Select(item => new TestCaseData(item).SetArgDisplayNames(item.ToString()));
    }
}
