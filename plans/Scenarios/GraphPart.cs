using Phonoplan.Harness;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Scenarios;

/// <summary>What one area adds to a graph of steps, or a whole new graph. Every subclass is found by itself.</summary>
internal abstract class GraphPart
{
    /// <summary>The graph's name in scenario files, such as "phonon".</summary>
    public abstract string Graph { get; }

    /// <summary>The options that the part's steps read, which scenarios may then give as parameters.</summary>
    public virtual ImmutableArray<OptionGroup> Options => [];

    /// <summary>The laws that scenarios of this graph may ask for.</summary>
    public virtual ImmutableArray<Law> Laws => [];

    public abstract void Build(StepColumns columns);
}

/// <summary>A check of what a step has left in memory, which throws if the law is broken.</summary>
/// <param name="Name">Its name in scenario files.</param>
/// <param name="After">The law is checked after each step that declares this among its writes.</param>
/// <param name="Check">The check.</param>
internal sealed record Law(string Name, MemoryKey After, Action<StepContext> Check);

/// <summary>Named columns of alternative steps, and which column may follow which. The parts may speak in any order.</summary>
internal sealed class StepColumns
{
    private readonly OrderedDictionary<string, List<PlanAction>> columns = [];
    private readonly List<(string From, string To)> links = [];

    /// <summary>Adds alternatives to a column. They get every link that the column has.</summary>
    public StepColumns Add(string column, params PlanAction[] steps)
    {
        columns.TryAdd(column, []);
        columns[column].AddRange(steps);
        return this;
    }

    /// <summary>Lets each column be followed by the next. The name of a step stands for that step alone.</summary>
    public StepColumns Link(params string[] names)
    {
        links.AddRange(names.Zip(names.Skip(1)));
        return this;
    }

    public ActionGraph ToGraph()
    {
        var graph = new ActionGraph().Add([.. columns.Values.SelectMany(steps => steps)]);
        ActionRef[] Members(string name) => columns.TryGetValue(name, out var steps) ? [.. steps] : [name];
        foreach (var (from, to) in links)
            graph.Connect(Members(from), Members(to));
        return graph;
    }
}
