using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>An action in a graph, with its edges in order of preference.</summary>
internal sealed class ActionNode(PlanAction action, bool isByType)
{
    public PlanAction Action => action;
    public bool IsByType => isByType;
    public string Name { get; } = action.Name;
    public List<ActionNode> Parents { get; } = [];
    public List<ActionNode> Children { get; } = [];

    public PlanAction ForOneExecution() => isByType ? Create(action.GetType()) : action;

    public void RefuseAsyncVoid()
    {
        void Refuse(Delegate method, string fix) =>
            Waiting.RefuseAsyncVoid(method.Method, $"{Name}.{method.Method.Name}", fix);
        Refuse(action.Inject, "Declare the overrides at once.");
        Refuse(action.PreTest, $"Prepare in an {nameof(AsyncPlanAction)} before it.");
        Refuse(action.Trigger, $"Derive from {nameof(AsyncPlanAction)}.");
        Refuse(action.FinalCheck, $"Override {nameof(PlanAction.FinalCheckAsync)} instead.");
        Refuse(action.TearDown, $"Override {nameof(PlanAction.TearDownAsync)} instead.");
    }

    public static PlanAction Create(Type type)
    {
        bool isAction = type.IsAssignableTo(typeof(PlanAction)) && !type.IsAbstract;
        if (!isAction || type.GetConstructor(Type.EmptyTypes) is not { } constructor)
            throw new PlanException(
                $"{type.Name} is not an action with a public constructor without arguments. "
                    + "Add an instance of it to the graph first."
            );
        return (PlanAction)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, [], null);
    }

    public void LinkTo(ActionNode child)
    {
        if (!Children.Contains(child))
            Children.Add(child);
        if (!child.Parents.Contains(this))
            child.Parents.Add(this);
    }
}
