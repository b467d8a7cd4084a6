using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>What a plan recorded, flattened for the checks.</summary>
internal static class RecordedValues
{
    /// <summary>
    /// The single values that a plan recorded, in order, under their dotted keys. Lists leave no trace in a key.
    /// </summary>
    public static ILookup<string, object?> ByKey(this PlanResult result) =>
        result.Records.SelectMany(step => Leaves(step.Key, step.Value)).ToLookup(leaf => leaf.Key, leaf => leaf.Value);

    private static IEnumerable<(string Key, object? Value)> Leaves(string key, object? value) =>
        value switch
        {
            IReadOnlyDictionary<string, object?> map => map.SelectMany(entry =>
                Leaves($"{key}.{entry.Key}", entry.Value)
            ),
            List<object?> list => list.SelectMany(item => Leaves(key, item)),
            _ => [(key, value)],
        };
}
