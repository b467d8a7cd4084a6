using System.Reflection;
using System.Reflection.Emit;

namespace Phonoplan.Testing;

/// <summary>Reads what compiled methods refer to, for the tests of the architecture.</summary>
public static class CompiledCode
{
    public const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static;

    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>The methods, fields and types that a method names, each with the text loaded just before, if any.</summary>
    public static IEnumerable<(MemberInfo Member, string? LastText)> References(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        var ofType = method.DeclaringType!.GetGenericArguments();
        var ofMethod = method.IsGenericMethod ? method.GetGenericArguments() : null;
        string? lastText = null;
        for (int at = 0; at < body.Length; )
        {
            var code = Codes[body[at] == OpCodes.Prefix1.Value ? (short)(body[at] << 8 | body[at + 1]) : body[at]];
            at += code.Size;
            if (NamesMember(code))
                yield return (method.Module.ResolveMember(BitConverter.ToInt32(body, at), ofType, ofMethod)!, lastText);
            lastText = code == OpCodes.Ldstr ? method.Module.ResolveString(BitConverter.ToInt32(body, at)) : null;
            at += OperandBytes(code, body, at);
        }
    }

    private static bool NamesMember(OpCode code) =>
        code.OperandType
            is OperandType.InlineMethod
                or OperandType.InlineField
                or OperandType.InlineType
                or OperandType.InlineTok;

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
