using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>Lets an override speak of the result of an asynchronous call, and not of its task.</summary>
internal static class AsyncResults
{
    /// <summary>T for a Task or ValueTask of T; otherwise null.</summary>
    public static Type? ResultOf(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return definition == typeof(Task<>) || definition == typeof(ValueTask<>) ? type.GenericTypeArguments[0] : null;
    }

    /// <summary>A finished task of the given type.</summary>
    public static object Finished(Type taskType, object? result) => Call(nameof(FinishedAs), taskType, result);

    /// <summary>A task of the same type, which gives the changed result once the first has ended.</summary>
    public static object Changed(Type taskType, object task, Func<object?, object?> change) =>
        Call(nameof(ChangedAs), taskType, task, change);

    private static object Call(string method, Type taskType, params object?[] arguments)
    {
        var generic = typeof(AsyncResults).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!;
        object task = generic.MakeGenericMethod(ResultOf(taskType)!).Invoke(null, arguments)!;
        return taskType.IsValueType ? Activator.CreateInstance(taskType, task)! : task;
    }

    private static Task<T> FinishedAs<T>(T result) => Task.FromResult(result);

    private static async Task<T> ChangedAs<T>(object task, Func<object?, object?> change)
    {
        var first = task is ValueTask<T> value ? value.AsTask() : (Task<T>)task;
        return (T)change(await first.ConfigureAwait(false))!;
    }
}
