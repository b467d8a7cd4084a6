using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Turns the steps that a scenario lists into its graph, and refuses a list whose plans cannot work.</summary>
/// <param name="workflow">The workflow that the steps belong to.</param>
/// <param name="catalogue">The names that may be listed.</param>
internal sealed class StepList(Workflow workflow, StepCatalogue catalogue)
{
    private string DrawingHint => $"phonoplan plan graph --whole {workflow.Name} draws them.";

    public void RequireKnownNames(YamlNode listed)
    {
        foreach (var step in listed.Leaves())
            step.OneOf(catalogue.Names, $"step of the {workflow.Name} graph");
    }

    /// <summary>
    /// The graph as the list draws it. Its items follow one another, a list among them holds alternatives, and a list
    /// among those is again a sequence, which may be empty.
    /// </summary>
    public ActionGraph AsWritten(YamlNode listed)
    {
        var graph = new ActionGraph();
        var places = new Dictionary<string, YamlNode>();

        // Each takes the steps that come just before it, and returns those with which it may end.
        Step[] Sequence(YamlNode node, Step[] before) =>
            node.IsList ? node.Items.Aggregate(before, (last, item) => Alternatives(item, last)) : One(node, before);
        Step[] Alternatives(YamlNode node, Step[] before) =>
            node.IsList ? [.. node.Items.SelectMany(item => Sequence(item, before)).Distinct()] : One(node, before);
        Step[] One(YamlNode node, Step[] before)
        {
            if (!places.TryAdd(node.Text, node))
                throw node.Refuse(
                    $"{node.Text} is listed twice.",
                    "list it once, after the alternatives that lead to it."
                );
            var step = catalogue.Named(node.Text);
            graph.Connect([.. before], [step]);
            return [step];
        }

        var ends = Sequence(listed, []);
        RequireNoEarlyEnd(listed, ends, graph);
        var flow = new StepFlow(graph);
        foreach (var (name, place) in places)
            RequireWorkflowOrder(catalogue.Named(name), place, flow);
        return graph;
    }

    /// <summary>Refuses a step that no plan takes, or that some plan reaches without its data.</summary>
    public void RequireWorkingPlans(YamlNode listed, ScenarioSetup setup)
    {
        // The cover takes every edge, without making every plan.
        var cover = new HarnessSettings().With(Strategy.Cover);
        var plans = setup.Entries.SelectMany(entry => setup.Steps.PlansThrough(entry, cover));
        var taken = plans.SelectMany(plan => plan.Names).ToHashSet();
        if (taken.Count == 0)
            throw listed.Refuse("the scenario has no step to start from.", $"list some steps; {DrawingHint}");

        var flow = new StepFlow(setup.Steps.Only(taken));
        foreach (var place in listed.Leaves())
        {
            if (!taken.Contains(place.Text))
                throw place.Refuse(
                    $"no plan through the entry has the step {place.Text}.",
                    "remove the step, or add the steps that join it to the rest."
                );
            RequireData(catalogue.Named(place.Text), place, flow);
        }
    }

    // A plan runs on for as long as there is a next step, so it could never stop before an optional last one.
    private static void RequireNoEarlyEnd(YamlNode listed, Step[] ends, ActionGraph graph)
    {
        if (Array.Find(ends, end => graph.Edges.Any(edge => edge.From == end.Name)) is { } early)
            throw listed.Refuse(
                $"the steps after {early.Name} are optional, but the last step of a plan cannot be.",
                "end the list with a step that every plan takes."
            );
    }

    private void RequireData(Step step, YamlNode place, StepFlow flow)
    {
        foreach (var need in step.Needs)
        {
            if (flow.WayWithout(need, step) is { } way)
                throw place.Refuse(
                    $"{step.Name} reads {need}, which nothing before it writes in the plan {string.Join(" > ", way)}.",
                    $"add the steps that lead to it; {DrawingHint}"
                );
        }
    }

    // Steps that share no data may come in any order.
    private void RequireWorkflowOrder(Step step, YamlNode place, StepFlow flow)
    {
        int stage = workflow.StageOf(step);
        foreach (var earlier in flow.Before(step).Where(earlier => workflow.StageOf(earlier) >= stage))
        {
            var shared = earlier
                .AllInputs.Concat(earlier.Gives)
                .Intersect(step.AllOutputs)
                .Concat(earlier.AllOutputs.Intersect(step.AllInputs));
            if (!shared.Any())
                continue;
            bool isAlternative = workflow.StageOf(earlier) == stage;
            throw place.Refuse(
                $"{step.Name} cannot come after {earlier.Name} in the {workflow.Name} graph.",
                isAlternative ? $"list the two as alternatives: [{earlier.Name}, {step.Name}]." : "swap the two."
            );
        }
    }
}
