namespace Phonoplan.Harness;

/// <summary>Simplifies a failing plan for as long as it fails in the same way.</summary>
internal static class Shrinker
{
    public static Plan Shrink(PlanResult failure, Func<Plan, PlanResult> run)
    {
        if (failure.Outcome is not Outcome.Failed)
            throw new ArgumentException("Only a plan that ran and failed can be shrunk.", nameof(failure));
        if (failure.FailedAction is null)
            return failure.Plan; // An override never fired, and any shorter plan would fail so too.
        var plan = new Plan(failure.Plan.Nodes[..failure.Steps.Count]);
        var tried = new HashSet<Plan> { plan };
        bool FailsAlike(Plan candidate)
        {
            if (!tried.Add(candidate))
                return false;
            var result = run(candidate);
            return result.FailedAction == failure.FailedAction && result.Error!.GetType() == failure.Error!.GetType();
        }

        while (Simpler(plan.Nodes).Select(nodes => new Plan(nodes)).FirstOrDefault(FailsAlike) is { } simpler)
            plan = simpler;
        return plan;
    }

    // The last action is the one that fails, so it stays. Long runs of actions are dropped first.
    private static IEnumerable<ActionNode[]> Simpler(ActionNode[] nodes)
    {
        for (int length = nodes.Length - 1; length > 0; length /= 2)
        {
            for (int start = 0; start + length < nodes.Length; start++)
                yield return [.. nodes[..start], .. nodes[(start + length)..]];
        }

        // Then each action gives way to the main one among its alternatives.
        for (int i = 0; i + 1 < nodes.Length; i++)
        {
            if (nodes[i].Parents is [var parent, ..] && parent.Children is [var main, ..] && main != nodes[i])
                yield return [.. nodes[..i], main, .. nodes[(i + 1)..]];
        }
    }
}
