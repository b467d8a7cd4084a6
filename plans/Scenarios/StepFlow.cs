using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Scenarios;

/// <summary>What is known at each step of a scenario's graph, whichever plan leads there.</summary>
internal sealed class StepFlow(ActionGraph graph)
{
    private readonly Dictionary<string, Step> steps = graph.Actions.Cast<Step>().ToDictionary(step => step.Name);
    private readonly ILookup<string, string> parents = graph.Edges.ToLookup(edge => edge.To, edge => edge.From);
    private readonly Dictionary<Step, HashSet<Datum>> certain = [];
    private readonly Dictionary<Step, HashSet<Step>> ancestors = [];

    /// <summary>What every plan has once it has passed a step.</summary>
    public HashSet<Datum> CertainAfter(Step step)
    {
        if (certain.TryGetValue(step, out var known))
            return known;
        var before = Parents(step).Select(CertainAfter).DefaultIfEmpty([]);
        return certain[step] = [.. before.Aggregate<IEnumerable<Datum>>(Enumerable.Intersect), .. step.Gives];
    }

    /// <summary>The steps that come before one in some plan.</summary>
    public HashSet<Step> Before(Step step)
    {
        if (ancestors.TryGetValue(step, out var known))
            return known;
        return ancestors[step] = [.. Parents(step).SelectMany(parent => Before(parent).Append(parent))];
    }

    /// <summary>A way to a step on which nothing gives a datum, or null when every way does.</summary>
    public List<Step>? WayWithout(Datum datum, Step step)
    {
        if (!Parents(step).Any())
            return [step];
        var parent = Parents(step).FirstOrDefault(parent => !CertainAfter(parent).Contains(datum));
        return parent is null ? null : [.. WayWithout(datum, parent)!, step];
    }

    private IEnumerable<Step> Parents(Step step) => parents[step.Name].Select(name => steps[name]);
}
