namespace Phonoplan.Plans.Scenarios;

/// <summary>Finds the extensions that this assembly holds.</summary>
internal static class Subclasses
{
    public static ImmutableArray<T> Of<T>() =>
        [
            .. typeof(T)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract)
                .OrderBy(type => type.FullName, StringComparer.Ordinal)
                .Select(type => (T)Activator.CreateInstance(type)!),
        ];
}
