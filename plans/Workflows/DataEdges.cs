using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>The edges of a workflow: from each step to the later ones that work on what it gives.</summary>
/// <remarks>
/// An edge that others imply is left out. Bands use the cells, for instance, but need a dynamical matrix, which no
/// plan has without the cells. What a step only may use has an edge if it is its giver's main result, and no step needs
/// it: Born charges have one, and the seed that is noted in a summary has none.
/// </remarks>
internal sealed class DataEdges(Workflow workflow)
{
    private readonly Dictionary<Step, int> stages = workflow.Steps.ToDictionary(step => step, workflow.StageOf);
    private readonly Dictionary<Step, HashSet<int>> certainStages = [];

    /// <summary>
    /// The edges that a plan takes: to each step, from the last one before it that gave each of its inputs.
    /// </summary>
    public static IEnumerable<Edge> TakenBy(IEnumerable<Step> plan)
    {
        var lastGivers = new Dictionary<Datum, string>();
        foreach (var step in plan)
        {
            foreach (var input in step.AllInputs.Where(lastGivers.ContainsKey))
                yield return new(lastGivers[input], step.Name);
            foreach (var output in step.AllOutputs)
                lastGivers[output] = step.Name;
        }
    }

    public ActionGraph ToGraph()
    {
        var graph = new ActionGraph().Add([.. workflow.Steps]);
        var needed = workflow.Steps.SelectMany(step => step.Needs).ToHashSet();
        foreach (var step in workflow.Steps)
        {
            var implied = step.Needs.SelectMany(need => Common(Givers(need, step).Select(StagesBefore))).ToHashSet();
            var ofNeeds = step.Needs.SelectMany(need => DirectGivers(need, step));
            var ofExtras = step
                .MayUse.Except(needed)
                .SelectMany(extra => DirectGivers(extra, step).Where(giver => giver.AllOutputs.First() == extra));
            var givers = ofNeeds.Union(ofExtras);
            graph.Connect([.. givers.Where(giver => !implied.Contains(stages[giver]))], [step]);
        }

        return graph;
    }

    private static IEnumerable<int> Common(IEnumerable<IEnumerable<int>> sets) =>
        sets.DefaultIfEmpty([]).Aggregate((common, set) => common.Intersect(set));

    private IEnumerable<Step> Givers(Datum datum, Step user) =>
        workflow.Steps.Where(step => stages[step] < stages[user] && step.AllOutputs.Contains(datum));

    /// <summary>
    /// The givers of a datum, less those whose value every plan has already used on its way to a step.
    /// </summary>
    private IEnumerable<Step> DirectGivers(Datum datum, Step user)
    {
        bool Uses(int stage) => stages.All(other => other.Value != stage || other.Key.AllInputs.Contains(datum));
        int lastUse = StagesBefore(user).Where(Uses).DefaultIfEmpty(-1).Max();
        return Givers(datum, user).Where(giver => stages[giver] >= lastUse);
    }

    /// <summary>The stages that every plan passes on its way to a step.</summary>
    private HashSet<int> StagesBefore(Step step)
    {
        if (certainStages.TryGetValue(step, out var known))
            return known;
        IEnumerable<int> Through(Step giver) => StagesBefore(giver).Append(stages[giver]);
        return certainStages[step] = [.. step.Needs.SelectMany(need => Common(Givers(need, step).Select(Through)))];
    }
}
