namespace Phonoplan.Harness;

/// <summary>What an action sees of the plan that runs it.</summary>
public sealed class PlanContext
{
    private readonly Action<string, object?>? recorder;

    internal PlanContext(Memory memory, Hooks hooks, Action<string, object?>? recorder, CancellationToken cancellation)
    {
        Memory = memory;
        Hooks = hooks;
        Cancellation = cancellation;
        this.recorder = recorder;
    }

    /// <summary>The values that earlier actions of this plan stored.</summary>
    public Memory Memory { get; }

    /// <summary>The override points. They are plain calls in production.</summary>
    public Hooks Hooks { get; }

    /// <summary>Asks a long action to stop.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Whether anybody keeps what is recorded. False in production.</summary>
    public bool IsRecording => recorder is not null;

    /// <summary>
    /// Records a value for the golden file: a number, text, a sequence, a dictionary, or an object with public members.
    /// </summary>
    public void Record(string key, object? value) => recorder?.Invoke(key, value);

    /// <summary>Records a value that is worked out only if somebody keeps it.</summary>
    public void Record(string key, Func<object?> value) => recorder?.Invoke(key, value());
}
