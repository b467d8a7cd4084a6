using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Routes that differ only in which of some alternative steps they take must give the same physics.</summary>
internal sealed class Agreement(string[] steps, string[] keys, Tolerance tolerance) : ScenarioCheck
{
    public override string Name => $"{string.Join(", ", steps)} agree on {string.Join(", ", keys)}";

    public override IEnumerable<Plan> MorePlans(PlanHarness harness) =>
        Families(harness).SelectMany(family => family.Select(route => route.Plan));

    public override Finding Judge(PlanHarness harness, IReadOnlyDictionary<Plan, PlanResult> results)
    {
        var tolerances = new Tolerances().For("*", tolerance);
        var compared = new HashSet<string>();
        foreach (var family in Families(harness))
        {
            var outcomes = family.Select(route => results[route.Plan]);
            if (outcomes.FirstOrDefault(result => result.Outcome is not Outcome.Passed) is { } broken)
                return Finding.DidNotRun($"{broken.Plan}\n{broken.Error!.Message}");

            var (firstStep, firstPlan) = family[0];
            var expected = Values(results[firstPlan], firstStep, firstStep);
            foreach (var (step, plan) in family.Skip(1))
            {
                var mismatches = Comparison.Between(expected, Values(results[plan], step, firstStep), tolerances);
                if (mismatches.Count > 0)
                    return Finding.Differs($"{plan} against the same plan with {firstStep}:", mismatches);
                if (expected.Count > 0)
                    compared.UnionWith([step, firstStep]);
            }
        }

        string idle = string.Join(" or ", steps.Except(compared));
        return idle == ""
            ? Finding.Passed
            : Finding.DidNotRun($"no plan that records these keys can take {idle} in place of another of the steps.");
    }

    /// <summary>
    /// For each prepared plan that takes one of the steps, the same plan with each step that the graph allows in that
    /// place.
    /// </summary>
    private IEnumerable<(string Step, Plan Plan)[]> Families(PlanHarness harness)
    {
        var edges = harness.Graph.Edges.ToHashSet();
        Plan With(Plan plan, string taken, string step) =>
            harness.Graph.PlanOf([.. plan.Names.Select(name => name == taken ? step : name)]);
        return from plan in harness.Plans
            from taken in plan.Names.Intersect(steps)
            let routes = steps.Select(step => (Step: step, Plan: With(plan, taken, step)))
            select routes.Where(route => route.Plan.Edges.All(edges.Contains)).ToArray();
    }

    // What the alternative step itself records is filed under the first one's name, so that the two line up.
    private Dictionary<string, object?[]> Values(PlanResult result, string step, string asStep)
    {
        string Filed(string key) =>
            key.StartsWith($"{step}.", StringComparison.Ordinal) ? asStep + key[step.Length..] : key;
        bool IsCompared(string key) => keys.Any(pattern => Tolerances.Matches(pattern, key));
        return result
            .ByKey()
            .Where(values => IsCompared(Filed(values.Key)))
            .ToDictionary(values => Filed(values.Key), values => values.ToArray());
    }
}
