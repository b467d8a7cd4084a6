using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>Finds tests. Whatever has a name that starts with <c>_</c> is skipped, with all that it holds.</summary>
public static class Discovery
{
    /// <summary>
    /// The actions that can be constructed without arguments, in a namespace and all below it, nested classes included.
    /// </summary>
    public static IReadOnlyList<Type> Actions(Assembly assembly, string inNamespace = "")
    {
        bool IsWithin(Type type) =>
            inNamespace == "" || $"{type.Namespace}.".StartsWith($"{inNamespace}.", StringComparison.Ordinal);
        var actions =
            from type in ActionTypes(assembly)
            where IsWithin(type) && type.GetConstructor(Type.EmptyTypes) is not null
            where !type.FullName!.Split('.', '+').Any(IsHidden)
            select type;
        return [.. actions.OrderBy(type => type.FullName, StringComparer.Ordinal)];
    }

    /// <summary>The files that match a pattern such as <c>scenario.yaml</c>, in a folder and all below it, in
    /// ordinal order. Links to folders are not followed.</summary>
    public static IReadOnlyList<string> Files(string folder, string pattern)
    {
        static IEnumerable<string> Shown(IEnumerable<string> paths) =>
            paths.Where(path => !IsHidden(Path.GetFileName(path))).Order(StringComparer.Ordinal);
        var files = Shown(Directory.EnumerateFiles(folder, pattern));
        var folders = Shown(Directory.EnumerateDirectories(folder))
            .Where(inner => new DirectoryInfo(inner).LinkTarget is null);
        return [.. files, .. folders.SelectMany(inner => Files(inner, pattern))];
    }

    internal static IEnumerable<Type> ActionTypes(Assembly assembly) =>
        assembly
            .GetTypes()
            .Where(type =>
                type.IsAssignableTo(typeof(PlanAction)) && !type.IsAbstract && !type.ContainsGenericParameters
            );

    internal static bool IsHidden(string name) => name.StartsWith('_');
}
