using System.Reflection;

namespace Phonoplan.Harness;

/// <summary>The hook ids of one proxied interface.</summary>
internal sealed class ProxiedIds(Type proxied)
{
    private readonly string[] known =
    [
        .. proxied.GetInterfaces().Prepend(proxied).SelectMany(type => type.GetMethods()).Select(Of).Distinct(),
    ];

    /// <summary>A generic interface is named without its arity, and a property's getter by the property.</summary>
    public static string Of(MethodInfo method)
    {
        const string Getter = "get_";
        bool isGetter = method.IsSpecialName && method.Name.StartsWith(Getter, StringComparison.Ordinal);
        return $"{NameOf(method.DeclaringType!)}.{(isGetter ? method.Name[Getter.Length..] : method.Name)}";
    }

    /// <summary>
    /// Refuses an override that is meant for this interface and could never fire, before a real call is made.
    /// </summary>
    public void RefuseMisspelt(IEnumerable<string> ids)
    {
        if (ids.Except(known).FirstOrDefault(IsMeantForThis) is { } misspelt)
            throw new PlanException(
                $"The override of '{misspelt}' names no member of {NameOf(proxied)}, so the real one was not called. "
                    + $"The members are: {string.Join(", ", known)}."
            );
    }

    private static string NameOf(Type type) => type.Name.Split('`')[0];

    // True when two words differ in case alone, or by one letter that is added, dropped, changed or swapped.
    private static bool AreAlike(string first, string second)
    {
        string a = first.ToUpperInvariant();
        string b = second.ToUpperInvariant();
        int start = a.AsSpan().CommonPrefixLength(b);
        int end = a[start..].Reverse().Zip(b[start..].Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        string left = a[start..^end];
        string right = b[start..^end];
        return (left.Length <= 1 && right.Length <= 1) || (left.Length == 2 && right == $"{left[1]}{left[0]}");
    }

    private static bool IsInterface(string name) =>
        AppDomain
            .CurrentDomain.GetAssemblies()
            .SelectMany(TypesIn)
            .Any(type => type is { IsInterface: true } && NameOf(type) == name);

    private static Type?[] TypesIn(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return partly.Types;
        }
    }

    private bool IsMeantForThis(string id)
    {
        if (id.Split('.') is not [var owner, var member])
            return false;
        string[][] parts = [.. known.Select(right => right.Split('.'))];
        if (owner == NameOf(proxied) || parts.Any(right => right[0] == owner))
            return true;

        // A hook that code names by hand, such as "payments.Charge", is no slip; nor is another interface's.
        bool isNear = parts.Any(right => right[1] == member && AreAlike(right[0], owner));
        return isNear && owner.StartsWith('I') && !IsInterface(owner);
    }
}
