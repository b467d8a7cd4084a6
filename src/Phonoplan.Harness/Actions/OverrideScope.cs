using System.Collections.Concurrent;
using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>
/// The overrides in force while one action runs, and which of them fired. An earlier one in the list wins.
/// </summary>
internal sealed class OverrideScope(IReadOnlyList<Override> overrides)
{
    private readonly ConcurrentDictionary<Override, bool> fired = new();
    private readonly ConcurrentDictionary<string, bool> reached = new();

    public IEnumerable<Override> Fired => fired.Keys;

    /// <summary>The ids of the hooks that the action passed through.</summary>
    public IEnumerable<string> Reached => reached.Keys;

    public T Value<T>(string id, T value) => (T)Route(id, typeof(T), [], () => value)!;

    public T Call<T>(string id, Delegate original, object?[] arguments) =>
        (T)Route(id, typeof(T), arguments, () => Invoke(original, arguments))!;

    /// <summary>The ids of the overrides that are aimed at hooks.</summary>
    public IEnumerable<string> HookIds => overrides.Where(item => !item.IsOnAction).Select(item => item.Id);

    public object? Route(string id, Type resultType, object?[] arguments, Func<object?> original)
    {
        reached[id] = true;
        var replacement = Fire(id, item => item.Kind is OverrideKind.Value or OverrideKind.Call).FirstOrDefault();
        object? result = replacement switch
        {
            null => original(),
            { Kind: OverrideKind.Call, Payload: Delegate function } => InvokeOverride(id, function, arguments),
            _ => replacement.Payload,
        };
        if (replacement is not null)
            result = AsTask(result, resultType);
        foreach (var item in Fire(id, item => item.Kind is OverrideKind.Alter))
            result = Alter(id, (Delegate)item.Payload!, result, resultType);

        if (resultType == typeof(void) || Fits(result, resultType))
            return result;
        string given = result?.GetType().Name ?? "null";
        throw new PlanException($"The override of '{id}' gives {given}, but the hook needs {resultType.Name}.");
    }

    /// <summary>The matching overrides, each marked as fired when it is taken.</summary>
    public IEnumerable<Override> Fire(string id, Func<Override, bool> matches)
    {
        foreach (var item in overrides.Where(item => item.Id == id && matches(item)))
        {
            fired[item.ChosenBy ?? item] = true;
            yield return item;
        }
    }

    public static object? Invoke(Delegate function, object?[] arguments) =>
        Signature(function).Invoke(function, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    // A plain value may stand for the result of an asynchronous call, and no value for one that has no result.
    private static object? AsTask(object? value, Type resultType)
    {
        if (value is null && resultType == typeof(Task))
            return Task.CompletedTask;
        if (value is null && resultType == typeof(ValueTask))
            return ValueTask.CompletedTask;
        bool isResult =
            !resultType.IsInstanceOfType(value) && AsyncResults.ResultOf(resultType) is { } inner && Fits(value, inner);
        return isResult ? AsyncResults.Finished(resultType, value) : value;
    }

    // A change that does not take the task itself waits for its result.
    private static object? Alter(string id, Delegate change, object? result, Type resultType)
    {
        var taken = Signature(change).GetParameters()[0].ParameterType;
        if (AsyncResults.ResultOf(resultType) is null || !resultType.IsInstanceOfType(result) || Fits(result, taken))
            return AsTask(InvokeOverride(id, change, [result]), resultType);
        return AsyncResults.Changed(resultType, result, value => InvokeOverride(id, change, [value]));
    }

    private static object? InvokeOverride(string id, Delegate function, object?[] arguments)
    {
        var types = Array.ConvertAll(Signature(function).GetParameters(), parameter => parameter.ParameterType);
        if (types.Length == 0)
            return Invoke(function, []);
        if (types.Length == arguments.Length && arguments.Zip(types, Fits).All(fits => fits))
            return Invoke(function, arguments);
        string taken = string.Join(", ", types.Select(type => type.Name));
        string passed = string.Join(", ", arguments.Select(argument => argument?.GetType().Name ?? "null"));
        throw new PlanException($"The override of '{id}' takes ({taken}), but the hook passes ({passed}).");
    }

    private static MethodInfo Signature(Delegate function) => function.GetType().GetMethod("Invoke")!;

    private static bool Fits(object? value, Type type) =>
        value is null
            ? !type.IsValueType || Nullable.GetUnderlyingType(type) is not null
            : type.IsInstanceOfType(value);
}
