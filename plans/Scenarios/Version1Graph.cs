using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Plans.Scenarios;

/// <summary>
/// The steps and edges among which a scenario file of version 1 chooses. Such a file lists steps in any order, and its
/// plans are the paths through them.
/// </summary>
internal sealed class Version1Graph
{
    private static readonly YamlNode Table = ReadTable();

    private readonly YamlNode followers;

    private Version1Graph(YamlNode followers) => this.followers = followers;

    public IEnumerable<string> Names => followers.Entries.Select(entry => entry.Key);

    /// <summary>Null for a workflow that version 1 did not have.</summary>
    public static Version1Graph? Of(Workflow workflow) => Table.Find(workflow.Name) is { } table ? new(table) : null;

    public ActionGraph Whole(StepCatalogue catalogue)
    {
        var graph = new ActionGraph().Add([.. Names.Select(catalogue.Named)]);
        foreach (var (name, next) in followers.Entries)
            graph.Connect([name], [.. next.Items.Select(item => item.Text)]);
        return graph;
    }

    /// <summary>
    /// The listed steps with the edges between them. Of alternatives, the first listed is the main one.
    /// </summary>
    public ActionGraph Among(YamlNode listed, StepCatalogue catalogue)
    {
        var graph = Whole(catalogue).Only(listed.Leaves().Select(step => step.Text));
        var earlier = new List<Step[]>();
        foreach (var item in listed.IsList ? listed.Items : [listed])
        {
            Step[] steps = [.. item.Leaves().Select(step => catalogue.Named(step.Text))];
            foreach (var step in steps.Where(step => IsStranded(step, graph)))
                graph.Connect([.. Suppliers(step, earlier, graph)], [step]);
            earlier.Add(steps);
        }

        return graph;
    }

    private static bool IsStranded(Step step, ActionGraph graph) =>
        step.Needs.Count > 0 && !graph.Edges.Any(edge => edge.To == step.Name);

    /// <summary>The nearest steps above it in the list after which it has its data.</summary>
    private static Step[] Suppliers(Step step, List<Step[]> earlier, ActionGraph graph)
    {
        var flow = new StepFlow(graph);
        bool Supplies(Step other) => flow.CertainAfter(other).IsSupersetOf(step.Needs);
        return earlier.Select(item => Array.FindAll(item, Supplies)).LastOrDefault(found => found.Length > 0, []);
    }

    private static YamlNode ReadTable()
    {
        const string Resource = "version-1-edges.yaml";
        using var reader = new StreamReader(typeof(Version1Graph).Assembly.GetManifestResourceStream(Resource)!);
        return YamlFile.Parse(reader.ReadToEnd(), Resource);
    }
}
