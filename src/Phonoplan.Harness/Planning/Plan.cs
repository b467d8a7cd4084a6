namespace Phonoplan.Harness;

/// <summary>
/// One path through a graph: actions that run in order on one memory. Plans of the same actions are equal.
/// </summary>
public sealed class Plan : IEquatable<Plan>
{
    internal Plan(ActionNode[] nodes)
    {
        if (nodes.Length == 0)
            throw new PlanException("A plan needs at least one action.");
        Nodes = nodes;
    }

    /// <summary>The actions in the order they run.</summary>
    public IReadOnlyList<PlanAction> Actions => Array.ConvertAll(Nodes, node => node.Action);

    /// <summary>The names of the actions.</summary>
    public IReadOnlyList<string> Names => Array.ConvertAll(Nodes, node => node.Name);

    /// <summary>The edges that the plan takes.</summary>
    public IEnumerable<Edge> Edges => Nodes.Zip(Nodes.Skip(1), (from, to) => new Edge(from.Name, to.Name));

    internal ActionNode[] Nodes { get; }

    /// <inheritdoc/>
    public bool Equals(Plan? other) =>
        other is not null
        && Nodes.Select(node => node.Action).SequenceEqual(other.Actions, ReferenceEqualityComparer.Instance);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Plan);

    /// <inheritdoc/>
    public override int GetHashCode() => Nodes.Aggregate(0, (hash, node) => HashCode.Combine(hash, node.Name));

    /// <summary>The names joined by <c>&gt;</c>.</summary>
    public override string ToString() => string.Join(" > ", Names);
}
