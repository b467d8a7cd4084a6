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
        var compared = new HashSet<string>();
        foreach (var family in Families(harness))
        {
            if (
                family
                    .Select(route => results[route.Plan])
                    .FirstOrDefault(result => result.Outcome is not Outcome.Passed) is
                { } broken
            )
                return Finding.DidNotRun($"{broken.Plan}\n{broken.Error!.Message}");
            var expected = Values(results[family[0].Plan], family[0].Step, family[0].Step);
            foreach (var (step, plan) in family.Skip(1))
            {
                var mismatches = Comparison.Between(
                    expected,
                    Values(results[plan], step, family[0].Step),
                    new Tolerances().For("*", tolerance)
                );
                if (mismatches.Count > 0)
                    return Finding.Differs($"{plan} against the same plan with {family[0].Step}:", mismatches);
                if (expected.Count > 0)
                    compared.UnionWith([step, family[0].Step]);
            }
        }

        return steps.Except(compared).ToList() is { Count: > 0 } idle
            ? Finding.DidNotRun(
                $"no plan that records these keys can take {string.Join(" or ", idle)} in place of another of the steps."
            )
            : Finding.Passed;
    }

    /// <summary>For each prepared plan that takes one of the steps, the same plan with each step that the graph allows in that place.</summary>
    private IEnumerable<(string Step, Plan Plan)[]> Families(PlanHarness harness)
    {
        var edges = harness.Graph.Edges.ToHashSet();
        return from plan in harness.Plans
            from taken in plan.Names.Intersect(steps)
            let routes = steps.Select(step =>
                (Step: step, Plan: harness.Graph.PlanOf([.. plan.Names.Select(name => name == taken ? step : name)]))
            )
            select routes.Where(route => route.Plan.Edges.All(edges.Contains)).ToArray();
    }

    // What the alternative step itself records is filed under the first one's name, so that the two line up.
    private Dictionary<string, object?[]> Values(PlanResult result, string step, string asStep) =>
        result
            .ByKey()
            .Select(values =>
                (
                    Key: values.Key.StartsWith($"{step}.", StringComparison.Ordinal)
                        ? asStep + values.Key[step.Length..]
                        : values.Key,
                    values.ToArray()
                )
            )
            .Where(entry => keys.Any(pattern => Tolerances.Matches(pattern, entry.Key)))
            .ToDictionary();
}
