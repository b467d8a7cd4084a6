using System.Reflection;
using System.Reflection.Emit;
using Phonoplan.Harness;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Tests.Workflows;

/// <summary>Finds, in a step's compiled code and all that it calls, the slots that it reads and writes.</summary>
internal static class MemoryAccess
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Assembly Plans = typeof(Step).Assembly;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>Each call of Get, Find or Set, with its slot.</summary>
    public static HashSet<(string Verb, MemoryKey Slot)> Of(Type step)
    {
        var found = new HashSet<(string, MemoryKey)>();
        var seen = new HashSet<MethodBase>();
        void Visit(MethodBase method)
        {
            if (method.Module.Assembly != Plans || !seen.Add(method))
                return;
            foreach (var (callee, lastText) in Calls(method))
            {
                if (callee.DeclaringType == typeof(StepContext) && callee.Name is "Get" or "Find" or "Set")
                    found.Add((callee.Name, new(callee.GetGenericArguments()[0], lastText)));
                else if (callee.DeclaringType != typeof(StepContext) && callee.DeclaringType != typeof(Step))
                    Array.ForEach([callee, .. Implementations(callee, step)], Visit);
            }

            if (method.GetCustomAttribute<System.Runtime.CompilerServices.StateMachineAttribute>() is { } iterator)
                Array.ForEach(iterator.StateMachineType.GetMethods(Declared), Visit);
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
        from implementation in type.GetMethods(Declared)
        where implementation.Name == method.Name
        select implementation;

    /// <summary>The methods that one names, each with the text constant that was loaded just before, if any.</summary>
    private static IEnumerable<(MethodBase Callee, string? LastText)> Calls(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var ofType = method.DeclaringType!.GetGenericArguments();
        var ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : null;
        string? lastText = null;
        for (int at = 0; at < body.Length; )
        {
            var code = Codes[body[at] == OpCodes.Prefix1.Value ? (short)(body[at] << 8 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineMethod)
                yield return (method.Module.ResolveMethod(BitConverter.ToInt32(body, at), ofType, ofMethod)!, lastText);
            lastText = code == OpCodes.Ldstr ? method.Module.ResolveString(BitConverter.ToInt32(body, at)) : null;
            at += OperandBytes(code, body, at);
        }
    }

    private static int OperandBytes(OpCode code, byte[] body, int at) =>
        code.OperandType switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineI8 or OperandType.InlineR => 8,
            OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
            _ => 4,
        };
}
