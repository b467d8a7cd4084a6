using System.Reflection;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Tests.Workflows;

/// <summary>Finds, in a step's compiled code and all that it calls, the slots that it reads and writes.</summary>
internal static class MemoryAccess
{
    private static readonly Assembly Plans = typeof(Step).Assembly;

    /// <summary>Each call of Get, Find or Set, with its slot.</summary>
    public static HashSet<(string Verb, MemoryKey Slot)> Of(Type step)
    {
        var found = new HashSet<(string, MemoryKey)>();
        var seen = new HashSet<MethodBase>();
        void Visit(MethodBase method)
        {
            if (method.Module.Assembly != Plans || !seen.Add(method))
                return;
            foreach (var (member, lastText) in CompiledCode.References(method))
            {
                if (member is not MethodBase callee)
                    continue;
                if (callee.DeclaringType == typeof(StepContext) && callee.Name is "Get" or "Find" or "Set")
                    found.Add((callee.Name, new(callee.GetGenericArguments()[0], lastText)));
                else if (callee.DeclaringType != typeof(StepContext) && callee.DeclaringType != typeof(Step))
                    Array.ForEach([callee, .. Implementations(callee, step)], Visit);
            }

            if (method.GetCustomAttribute<System.Runtime.CompilerServices.StateMachineAttribute>() is { } iterator)
                Array.ForEach(iterator.StateMachineType.GetMethods(CompiledCode.Declared), Visit);
        }

        // A step's static constructor may hand it the delegates that do its work.
        Visit(step.GetMethod("Run", BindingFlags.NonPublic | BindingFlags.Instance)!);
        if (step.TypeInitializer is { } initializer)
            Visit(initializer);
        return found;
    }

    private static IEnumerable<MethodBase> Implementations(MethodBase method, Type step) =>
        from type in Plans.GetTypes()
        where method.IsVirtual && method.Module.Assembly == Plans && type.IsAssignableTo(method.DeclaringType)
        where type == step || !type.IsAssignableTo(typeof(Step))
        from implementation in type.GetMethods(CompiledCode.Declared)
        where implementation.Name == method.Name
        select implementation;
}
