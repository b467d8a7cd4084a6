namespace Phonoplan.Harness;

/// <summary>The disposable actions and values that a run has made, for its result to dispose of.</summary>
internal sealed class Belongings
{
    private readonly Lock gate = new();
    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly Stack<object> owned = [];

    /// <summary>Notes values that belong to the caller, and so are never disposed of.</summary>
    public void Exclude(IEnumerable<object> values)
    {
        lock (gate)
            seen.UnionWith(values.Where(IsDisposable));
    }

    public void Add(IEnumerable<object> values)
    {
        lock (gate)
        {
            foreach (object value in values.Where(IsDisposable).Where(seen.Add))
                owned.Push(value);
        }
    }

    /// <summary>Disposes of each once, the newest first, and goes on past one that throws.</summary>
    public void DisposeAll()
    {
        var errors = new List<Exception>();
        while (TakeNewest() is { } value)
        {
            try
            {
                if (value is IDisposable disposable)
                    disposable.Dispose();
                else
                    Waiting.For(() => ((IAsyncDisposable)value).DisposeAsync().AsTask());
            }
            catch (Exception error)
            {
                errors.Add(error);
            }
        }

        if (errors.Count > 0)
            throw new AggregateException("Some actions or values of the run could not be disposed of.", errors);
    }

    // A task is disposable only for its wait handle, and throws if it is still running.
    private static bool IsDisposable(object value) => value is (IDisposable or IAsyncDisposable) and not Task;

    private object? TakeNewest()
    {
        lock (gate)
            return owned.TryPop(out object? value) ? value : null;
    }
}
