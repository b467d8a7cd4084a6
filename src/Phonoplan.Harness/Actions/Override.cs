namespace Phonoplan.Harness;

internal enum OverrideKind
{
    Value,
    Call,
    Alter,
    Trigger,
    Input,
    Output,
    ByAction,
}

/// <summary>One entry of <see cref="Overrides"/>.</summary>
internal sealed class Override(OverrideKind kind, string id, object? payload, MemoryKey? key = null)
{
    public OverrideKind Kind => kind;
    public string Id => id;
    public object? Payload => payload;
    public MemoryKey? Key => key;

    /// <summary>It takes the place of the work, so a second such entry with its id could never fire.</summary>
    public bool Replaces { get; init; } = kind is OverrideKind.Value or OverrideKind.Call or OverrideKind.Trigger;

    /// <summary>The id names an action, not a hook.</summary>
    public bool IsOnAction =>
        kind is OverrideKind.Trigger or OverrideKind.Input or OverrideKind.Output or OverrideKind.ByAction;

    /// <summary>The entry that chose this one for an action, and that has fired when this one has.</summary>
    public Override? ChosenBy { get; private init; }

    /// <summary>What the entry comes to while an action runs.</summary>
    public IEnumerable<Override> During(PlanAction action)
    {
        bool isForAction = kind is OverrideKind.ByAction && id == action.Name;
        if (!isForAction || payload is not Action<PlanAction, Overrides> choose)
            return [this];
        var chosen = new Overrides();
        choose(action, chosen);
        return chosen.Items.Select(item => new Override(item.Kind, item.Id, item.Payload, item.Key)
        {
            ChosenBy = this,
        });
    }

    public override string ToString() => key is null ? $"'{id}'" : $"{key} at '{id}'";
}
