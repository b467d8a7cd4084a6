using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>
/// Actions and the edges between them, declared by the actions themselves or from outside. Not for several threads.
/// </summary>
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
            select OneSided(node, child, "child", "dependency"),
            .. from node in Nodes
            from parent in node.Parents
            where !parent.Children.Contains(node)
            select OneSided(node, parent, "dependency", "child"),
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

    /// <summary>
    /// Joins every action of each column to every action of the next. The first edge an action gets is its main one.
    /// </summary>
    public ActionGraph Connect(params IReadOnlyList<ActionRef>[] columns)
    {
        var resolved = Array.ConvertAll(columns, column => column.Select(action => Resolve(action)).ToArray());
        foreach (var (left, right) in resolved.Zip(resolved.Skip(1)))
        {
            foreach (var parent in left)
                Array.ForEach(right, parent.LinkTo);
        }

        return this;
    }

    /// <summary>
    /// A graph of the named actions alone. Where alternatives remain, the one named first is the main one.
    /// </summary>
    public ActionGraph Only(IEnumerable<string> names)
    {
        var part = new ActionGraph();
        foreach (var node in names.Select(name => Find(name)))
            part.nodes.TryAdd(node.Name, new(node.Action, node.IsByType));
        foreach (var node in part.nodes.Values)
        {
            var whole = nodes[node.Name];
            node.Parents.AddRange(part.nodes.Values.Where(other => whole.Parents.Contains(nodes[other.Name])));
            node.Children.AddRange(part.nodes.Values.Where(other => whole.Children.Contains(nodes[other.Name])));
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

    private static string OneSided(ActionNode node, ActionNode other, string role, string otherRole) =>
        $"{node.Name} lists {other.Name} as a {role}, but {other.Name} does not list {node.Name} as a {otherRole}.";

    // A name may be that of an action which others only point to, so their edges are followed first.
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
            Type type => OfType(type),
            var name => nodes.GetValueOrDefault((string)name) ?? OfType(TypeNamed((string)name, home)),
        };

    private ActionNode OfType(Type type)
    {
        ActionNode[] matches = [.. nodes.Values.Where(node => node.Action.GetType() == type)];
        if (matches.Length <= 1)
            return matches.FirstOrDefault() ?? Register(ActionNode.Create(type), isByType: true);
        string names = string.Join(" or ", matches.Select(node => node.Name));
        throw new PlanException($"{type.Name} may mean {names}. Point to it by name.");
    }

    private Type TypeNamed(string name, Assembly? home)
    {
        var types = home is null ? [] : Discovery.ActionTypes(home);
        Type[] matches = [.. types.Where(type => type.Name == name || type.FullName == name)];
        if (matches is [var only])
            return only;
        if (matches.Length == 0)
            throw new PlanException($"No action is named '{name}'. The graph has: {string.Join(", ", nodes.Keys)}.");
        string names = string.Join(" or ", matches.Select(type => type.FullName));
        throw new PlanException($"'{name}' may mean {names}. Give its full name.");
    }

    private ActionNode Register(PlanAction action, bool isByType)
    {
        if (!nodes.TryGetValue(action.Name, out var node))
            return nodes[action.Name] = new(action, isByType);
        if (!ReferenceEquals(node.Action, action))
            throw new PlanException($"Two actions are named '{action.Name}'. Give each its own Name.");
        return node;
    }

    private static void Prepend(List<ActionNode> list, IEnumerable<ActionNode> first)
    {
        ActionNode[] all = [.. first.Union(list)];
        list.Clear();
        list.AddRange(all);
    }
}
