using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Numbers from a formula or another code. Unlike a golden file, they cannot be accepted anew.</summary>
internal sealed class KnownValue(string key, double[] values, string[] with, Tolerance tolerance) : ScenarioCheck
{
    // The last of the steps is the one that records the key.
    public override string Name =>
        with.Length > 1
            ? $"{key} has its known value with {string.Join(", ", with[..^1])}"
            : $"{key} has its known value";

    public override IEnumerable<Plan> MorePlans(PlanHarness harness) =>
        harness.Plans.Any(Concerns)
            ? []
            : harness.Graph.PlansThrough(with[0]).Take(harness.Settings.MaxPlans).Where(Concerns).Take(1);

    public override Finding Judge(PlanHarness harness, IReadOnlyDictionary<Plan, PlanResult> results)
    {
        var concerned = harness.Plans.Where(Concerns).Concat(MorePlans(harness)).Select(plan => results[plan]).ToList();
        foreach (var result in concerned)
        {
            if (result.Outcome is not Outcome.Passed)
                return Finding.DidNotRun($"{result.Plan}\n{result.Error!.Message}");
            var found = result.ByKey().Where(recorded => recorded.Key == key).ToDictionary(recorded => recorded.Key);
            var mismatches = Comparison.Between(
                new Dictionary<string, double[]> { [key] = values },
                found,
                new Tolerances().For("*", tolerance)
            );
            if (mismatches.Count > 0)
                return Finding.Differs($"{result.Plan}:", mismatches);
        }

        return concerned.Count > 0
            ? Finding.Passed
            : Finding.DidNotRun($"no plan takes all of {string.Join(", ", with)}.");
    }

    private bool Concerns(Plan plan) => !with.Except(plan.Names).Any();
}
