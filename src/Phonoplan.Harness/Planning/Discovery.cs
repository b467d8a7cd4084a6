using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>Finds tests. Whatever has a name that starts with <c>_</c> is skipped, with all that it holds.</summary>
public static class Discovery
{
    /// <summary>The actions that can be constructed without arguments, in a namespace and all below it, nested classes included.</summary>
    public static IReadOnlyList<Type> Actions(Assembly assembly, string inNamespace = "") =>
        [
            .. ActionTypes(assembly)
                .Where(type =>
                    type.GetConstructor(Type.EmptyTypes) is not null && !type.FullName!.Split('.', '+').Any(IsHidden)
                )
                .Where(type =>
                    inNamespace == "" || $"{type.Namespace}.".StartsWith($"{inNamespace}.", StringComparison.Ordinal)
                )
                .OrderBy(type => type.FullName, StringComparer.Ordinal),
        ];

    /// <summary>The files that match a pattern such as <c>scenario.yaml</c>, in a folder and all below it, in
    /// ordinal order. Links to folders are not followed.</summary>
    public static IReadOnlyList<string> Files(string folder, string pattern) =>
        [
            .. Directory
                .EnumerateFiles(folder, pattern)
                .Where(file => !IsHidden(Path.GetFileName(file)))
                .Order(StringComparer.Ordinal),
            .. Directory
                .EnumerateDirectories(folder)
                .Where(inner => !IsHidden(Path.GetFileName(inner)) && new DirectoryInfo(inner).LinkTarget is null)
                .Order(StringComparer.Ordinal)
                .SelectMany(inner => Files(inner, pattern)),
        ];

    internal static IEnumerable<Type> ActionTypes(Assembly assembly) =>
        assembly
            .GetTypes()
            .Where(type =>
                type.IsAssignableTo(typeof(PlanAction)) && !type.IsAbstract && !type.ContainsGenericParameters
            );

    internal static bool IsHidden(string name) => name.StartsWith('_');
}
