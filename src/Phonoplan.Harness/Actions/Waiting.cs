using System.Reflection;
using System.Runtime.CompilerServices;

namespace Phonoplan.Harness;

/// <summary>Lets the harness, whose plans are synchronous, wait for asynchronous code.</summary>
internal static class Waiting
{
    /// <summary>Starts work outside the caller's synchronisation context, which could deadlock it, and waits.</summary>
    public static void For(Func<Task> work)
    {
        var context = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(null);
        try
        {
            work().GetAwaiter().GetResult();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(context);
        }
    }

    /// <summary>Refuses a method that returns at its first await, and whose failure nobody would see.</summary>
    public static void RefuseAsyncVoid(MethodInfo method, string what, string fix)
    {
        if (method.ReturnType == typeof(void) && method.IsDefined(typeof(AsyncStateMachineAttribute)))
            throw new PlanException($"{what} is async void, so the plan could pass before it has ended. {fix}");
    }
}
