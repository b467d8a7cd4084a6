namespace Phonoplan.Harness;

/// <summary>Named points in production code where a test may replace a call or a value.</summary>
/// <remarks>
/// With injection off a hook is a null test and the plain call. It allocates nothing if the delegate captures nothing.
/// </remarks>
public sealed class Hooks
{
    private readonly OverrideScope? scope;

    internal Hooks(OverrideScope? scope) => this.scope = scope;

    /// <summary>Hooks that never override.</summary>
    public static Hooks Off { get; } = new(null);

    /// <summary>
    /// The hooks of the action that is running, across awaits and tasks; <see cref="Off"/> outside the harness.
    /// </summary>
    public static Hooks Current => Ambient.Hooks.Value ?? Off;

    /// <summary>Whether overrides can fire.</summary>
    public bool IsEnabled => scope is not null;

    /// <summary>A value, unless it is overridden.</summary>
    public T Value<T>(string id, T value) => scope is null ? value : scope.Value(id, value);

    /// <summary>Calls a function, or what overrides it.</summary>
    public TResult Call<TResult>(string id, Func<TResult> function) =>
        scope is null ? function() : scope.Call<TResult>(id, function, []);

    /// <inheritdoc cref="Call{TResult}(string, Func{TResult})"/>
    public TResult Call<T1, TResult>(string id, Func<T1, TResult> function, T1 first) =>
        scope is null ? function(first) : scope.Call<TResult>(id, function, [first]);

    /// <inheritdoc cref="Call{TResult}(string, Func{TResult})"/>
    public TResult Call<T1, T2, TResult>(string id, Func<T1, T2, TResult> function, T1 first, T2 second) =>
        scope is null ? function(first, second) : scope.Call<TResult>(id, function, [first, second]);

    /// <inheritdoc cref="Call{TResult}(string, Func{TResult})"/>
    public TResult Call<T1, T2, T3, TResult>(
        string id,
        Func<T1, T2, T3, TResult> function,
        T1 first,
        T2 second,
        T3 third
    ) => scope is null ? function(first, second, third) : scope.Call<TResult>(id, function, [first, second, third]);

    /// <summary>Calls a method that returns nothing, or what overrides it.</summary>
    public void Do(string id, Action method)
    {
        if (scope is null)
            method();
        else
            scope.Call<object?>(id, method, []);
    }

    /// <inheritdoc cref="Do(string, Action)"/>
    public void Do<T>(string id, Action<T> method, T argument)
    {
        if (scope is null)
            method(argument);
        else
            scope.Call<object?>(id, method, [argument]);
    }

    internal OverrideScope? Scope => scope;

    /// <summary>Apart, so that code which is handed its hooks never loads the async machinery.</summary>
    internal static class Ambient
    {
        public static readonly AsyncLocal<Hooks?> Hooks = new();
    }
}
