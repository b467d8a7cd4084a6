namespace Phonoplan.Harness;

internal enum OverrideKind
{
    Value,
    Call,
    Alter,
    Trigger,
    Input,
    Output,
}

/// <summary>One entry of <see cref="Overrides"/>.</summary>
internal sealed class Override(OverrideKind kind, string id, object? payload, MemoryKey? key = null)
{
    public OverrideKind Kind => kind;
    public string Id => id;
    public object? Payload => payload;
    public MemoryKey? Key => key;
    public bool Replaces => kind is OverrideKind.Value or OverrideKind.Call or OverrideKind.Trigger;

    /// <summary>The id names an action, not a hook.</summary>
    public bool IsOnAction => kind is OverrideKind.Trigger or OverrideKind.Input or OverrideKind.Output;

    public override string ToString() => key is null ? $"'{id}'" : $"{key} at '{id}'";
}
