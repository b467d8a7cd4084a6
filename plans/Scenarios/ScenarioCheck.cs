using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>A check across the plans of a scenario, beside the comparison with golden files.</summary>
internal abstract class ScenarioCheck
{
    public abstract string Name { get; }

    /// <summary>Plans that must run for this check, beside those that have golden files.</summary>
    public virtual IEnumerable<Plan> MorePlans(PlanHarness harness) => [];

    /// <summary>What is wrong, given the result of every plan that ran.</summary>
    public abstract Finding Judge(PlanHarness harness, IReadOnlyDictionary<Plan, PlanResult> results);
}
