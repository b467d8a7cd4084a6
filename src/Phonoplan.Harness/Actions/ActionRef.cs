namespace Phonoplan.Harness;

/// <summary>
/// Points to an action by type, by name or as an instance. Each converts implicitly: <c>[typeof(Login), "Search"]</c>.
/// </summary>
public sealed class ActionRef
{
    private ActionRef(object target) => Target = target ?? throw new ArgumentNullException(nameof(target));

    internal object Target { get; }

    /// <summary>
    /// The action of this type, which needs a constructor without arguments unless the graph holds an instance.
    /// </summary>
    public static implicit operator ActionRef(Type type) => new(type);

    /// <summary>The action of the graph with this name.</summary>
    public static implicit operator ActionRef(string name) => new(name);

    /// <summary>This very action.</summary>
    public static implicit operator ActionRef(PlanAction action) => new(action);

    /// <inheritdoc/>
    public override string ToString() => Target is Type type ? type.Name : Target.ToString()!;
}
