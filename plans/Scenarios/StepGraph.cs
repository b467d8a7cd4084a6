using Phonoplan.Harness;
using Phonoplan.Plans.Core;

namespace Phonoplan.Plans.Scenarios;

/// <summary>A graph of production steps, put together from its parts.</summary>
internal sealed record StepGraph(string Name, ActionGraph Steps, OptionSet Options, ImmutableArray<Law> Laws)
{
    private static readonly ILookup<string, GraphPart> Parts = Subclasses.Of<GraphPart>().ToLookup(part => part.Graph);

    public static IEnumerable<string> Names => Parts.Select(parts => parts.Key).Order(StringComparer.Ordinal);

    public static StepGraph Build(string name)
    {
        var columns = new StepColumns();
        foreach (var part in Parts[name])
            part.Build(columns);
        return new(
            name,
            columns.ToGraph(),
            new(Parts[name].SelectMany(part => part.Options)),
            [.. Parts[name].SelectMany(part => part.Laws).Distinct()]
        );
    }
}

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
