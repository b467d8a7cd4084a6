using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>A step from one action to the next.</summary>
public sealed record Edge(string From, string To)
{
    /// <inheritdoc/>
    public override string ToString() => $"{From} > {To}";
}

/// <summary>Actions and the edges between them, declared by the actions themselves or from outside. Not for several threads.</summary>
public sealed class ActionGraph
{
    private readonly OrderedDictionary<string, ActionNode> nodes = [];
    private int linked;

    /// <summary>Every action, with those that the added ones point to.</summary>
    public IReadOnlyList<PlanAction> Actions => [.. Nodes.Select(node => node.Action)];

    /// <summary>Every edge, whichever of its ends declares it.</summary>
    public IReadOnlyList<Edge> Edges =>
        [
            .. Nodes
                .SelectMany(node => node.Children.Select(child => new Edge(node.Name, child.Name)))
                .Union(Nodes.SelectMany(node => node.Parents.Select(parent => new Edge(parent.Name, node.Name)))),
        ];

    /// <summary>The edges that only one end declares. Such an edge is followed in one direction only.</summary>
    public IReadOnlyList<string> Warnings =>
        [
            .. from node in Nodes
            from child in node.Children
            where !child.Parents.Contains(node)
            select $"{node.Name} lists {child.Name} as a child, but {child.Name} does not list {node.Name} as a dependency.",
            .. from node in Nodes
            from parent in node.Parents
            where !parent.Children.Contains(node)
            select $"{node.Name} lists {parent.Name} as a dependency, but {parent.Name} does not list {node.Name} as a child.",
        ];

    internal IReadOnlyList<ActionNode> Nodes
    {
        get
        {
            // Declared edges are followed late, so that a name may be used before its action is added.
            for (; linked < nodes.Count; linked++)
            {
                var node = nodes.GetAt(linked).Value;
                var home = node.Action.GetType().Assembly;
                Prepend(node.Parents, node.Action.Dependencies.Select(other => Resolve(other, home)));
                Prepend(node.Children, node.Action.Children.Select(other => Resolve(other, home)));
            }
            return nodes.Values;
        }
    }

    /// <summary>Adds actions by type or as instances, and returns this graph.</summary>
    public ActionGraph Add(params IEnumerable<ActionRef> actions)
    {
        foreach (var action in actions)
            Resolve(action);
        return this;
    }

    /// <summary>Joins every action of each column to every action of the next. The first edge an action gets is its main one.</summary>
    public ActionGraph Connect(params IReadOnlyList<ActionRef>[] columns)
    {
        var resolved = Array.ConvertAll(columns, column => column.Select(action => Resolve(action)).ToArray());
        foreach (var (left, right) in resolved.Zip(resolved.Skip(1)))
        foreach (var (parent, child) in from parent in left from child in right select (parent, child))
        {
            if (!parent.Children.Contains(child))
                parent.Children.Add(child);
            if (!child.Parents.Contains(parent))
                child.Parents.Add(parent);
        }
        return this;
    }

    /// <summary>A graph of the named actions alone. Where alternatives remain, the one named first is the main one.</summary>
    public ActionGraph Only(IEnumerable<string> names)
    {
        var part = new ActionGraph();
        foreach (var node in names.Select(name => Find(name)))
            part.nodes.TryAdd(node.Name, new(node.Action, node.IsByType));
        foreach (var node in part.nodes.Values)
        {
            node.Parents.AddRange(
                part.nodes.Values.Where(other => nodes[node.Name].Parents.Contains(nodes[other.Name]))
            );
            node.Children.AddRange(
                part.nodes.Values.Where(other => nodes[node.Name].Children.Contains(nodes[other.Name]))
            );
        }
        part.linked = part.nodes.Count;
        return part;
    }

    /// <summary>The edges that none of the plans takes.</summary>
    public IReadOnlyList<Edge> EdgesMissedBy(IEnumerable<Plan> plans) =>
        [.. Edges.Except(plans.SelectMany(plan => plan.Edges))];

    /// <summary>The plan that runs exactly these actions, whatever the edges say.</summary>
    public Plan PlanOf(params IEnumerable<ActionRef> actions) => new([.. actions.Select(Find)]);

    /// <summary>The plans through an action: up through dependencies and down through children.</summary>
    /// <exception cref="PlanException">A loop makes an action run more often than the settings allow.</exception>
    public PlanSet PlansThrough(ActionRef action, HarnessSettings? settings = null) =>
        new(Find(action), settings ?? new());

    private ActionNode Find(ActionRef action)
    {
        if (action.Target is not string)
            Resolve(action);
        _ = Nodes;
        return Resolve(action);
    }

    private ActionNode Resolve(ActionRef action, Assembly? home = null) =>
        action.Target switch
        {
            PlanAction instance => Register(instance, isByType: false),
            Type type => nodes.Values.Where(node => node.Action.GetType() == type).ToArray() switch
            {
                [] => Register(ActionNode.Create(type), isByType: true),
                [var only] => only,
                var several => throw new PlanException(
                    $"{type.Name} may mean {string.Join(" or ", several.Select(node => node.Name))}. Point to it by name."
                ),
            },
            var name => nodes.GetValueOrDefault((string)name) ?? Resolve(TypeNamed((string)name, home)),
        };

    private Type TypeNamed(string name, Assembly? home) =>
        (home is null ? [] : Discovery.ActionTypes(home))
            .Where(type => type.Name == name || type.FullName == name)
            .ToArray() switch
        {
            [var only] => only,
            [] => throw new PlanException(
                $"No action is named '{name}'. The graph has: {string.Join(", ", nodes.Keys)}."
            ),
            var several => throw new PlanException(
                $"'{name}' may mean {string.Join(" or ", several.Select(type => type.FullName))}. Give its full name."
            ),
        };

    private ActionNode Register(PlanAction action, bool isByType)
    {
        if (!nodes.TryGetValue(action.Name, out var node))
            return nodes[action.Name] = new(action, isByType);
        return ReferenceEquals(node.Action, action)
            ? node
            : throw new PlanException($"Two actions are named '{action.Name}'. Give each its own Name.");
    }

    private static void Prepend(List<ActionNode> list, IEnumerable<ActionNode> first)
    {
        ActionNode[] all = [.. first.Union(list)];
        list.Clear();
        list.AddRange(all);
    }
}

internal sealed class ActionNode(PlanAction action, bool isByType)
{
    public PlanAction Action => action;
    public bool IsByType => isByType;
    public string Name { get; } = action.Name;
    public List<ActionNode> Parents { get; } = [];
    public List<ActionNode> Children { get; } = [];

    public PlanAction ForOneExecution() => isByType ? Create(action.GetType()) : action;

    public static PlanAction Create(Type type) =>
        type.IsAssignableTo(typeof(PlanAction))
        && !type.IsAbstract
        && type.GetConstructor(Type.EmptyTypes) is { } constructor
            ? (PlanAction)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null)
            : throw new PlanException(
                $"{type.Name} is not an action with a public constructor without arguments. Add an instance of it to the graph first."
            );
}
