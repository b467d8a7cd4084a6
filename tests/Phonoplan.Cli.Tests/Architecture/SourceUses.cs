using System.Reflection;
using System.Text.RegularExpressions;

namespace Phonoplan.Cli.Tests.Architecture;

/// <summary>Which source file of a project uses which, by the types that its compiled code names.</summary>
internal static partial class SourceUses
{
    /// <summary>The project's source files, without what the build makes.</summary>
    public static IEnumerable<string> Files(string project) =>
        Directory
            .EnumerateFiles(Repository.PathOf(project), "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.PathOf(project), path).Replace('\\', '/'))
            .Where(file => file.Split('/')[0] is not ("obj" or "bin"))
            .Order(StringComparer.Ordinal);

    /// <summary>Each file, with a file that it uses. Their paths start in the project's folder.</summary>
    public static IEnumerable<(string User, string Used)> Of(string project, Assembly assembly)
    {
        var homes = new Dictionary<string, string>();
        foreach (string file in Files(project))
        {
            string source = File.ReadAllText(Repository.PathOf($"{project}/{file}"));
            foreach (Match type in TopLevelType().Matches(source))
                homes[$"{Namespace().Match(source).Groups[1]}.{type.Groups[1]}"] = file;
        }

        string? HomeOf(Type type) =>
            type.DeclaringType is { } outer
                ? HomeOf(outer)
                : homes.GetValueOrDefault($"{type.Namespace}.{type.Name.Split('`')[0]}");
        var uses =
            from type in assembly.GetTypes()
            from used in TypesNamedBy(type).SelectMany(WithParts).Distinct()
            where used.Assembly == assembly && !used.IsGenericParameter
            select (User: HomeOf(type), Used: HomeOf(used));
        return uses.Where(use => use is (not null, not null)).Select(use => (use.User!, use.Used!)).Distinct();
    }

    private static IEnumerable<Type> TypesNamedBy(Type type)
    {
        MethodBase[] methods =
        [
            .. type.GetMethods(CompiledCode.Declared),
            .. type.GetConstructors(CompiledCode.Declared),
        ];
        var inBodies = methods.SelectMany(CompiledCode.References).Select(reference => reference.Member);
        MemberInfo[] members = [.. methods, .. type.GetFields(CompiledCode.Declared), .. inBodies];
        return [type.BaseType ?? type, .. type.GetInterfaces(), .. members.SelectMany(TypesIn)];
    }

    private static IEnumerable<Type> TypesIn(MemberInfo member) =>
        member switch
        {
            Type type => [type],
            FieldInfo field => [field.DeclaringType!, field.FieldType],
            MethodInfo method => [.. Signature(method), method.ReturnType, .. method.GetGenericArguments()],
            _ => Signature((MethodBase)member),
        };

    private static IEnumerable<Type> Signature(MethodBase method) =>
        method.GetParameters().Select(parameter => parameter.ParameterType).Append(method.DeclaringType!);

    private static IEnumerable<Type> WithParts(Type type) =>
        type.HasElementType
            ? WithParts(type.GetElementType()!)
            : [type, .. type.GenericTypeArguments.SelectMany(WithParts)];

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal) (?:[a-z]+ )*(?:class|struct|record|interface|enum|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();
}
