using Phonoplan.Harness;

namespace Phonoplan.Plans.Scenarios;

/// <summary>Views of what a plan recorded.</summary>
internal static class RecordedValues
{
    /// <summary>Each recorded value that is not a dictionary, under its dotted key.</summary>
    public static IEnumerable<(string Key, object? Value)> Flat(this PlanResult result) => Flatten("", result.Records);

    /// <summary>Every key that a tolerance may name, those inside lists too.</summary>
    public static IEnumerable<string> Keys(this PlanResult result) => result.Flat().SelectMany(entry => KeysIn(entry.Key, entry.Value));

    public static IEnumerable<object?> Leaves(object? value) => value is List<object?> list ? list.SelectMany(Leaves) : [value];

    private static IEnumerable<string> KeysIn(string key, object? value) =>
        Leaves(value).OfType<IReadOnlyDictionary<string, object?>>().SelectMany(map => Flatten($"{key}.", map)).SelectMany(inner => KeysIn(inner.Key, inner.Value)).Append(key);

    private static IEnumerable<(string Key, object? Value)> Flatten(string prefix, IReadOnlyDictionary<string, object?> map) =>
        map.SelectMany(entry => entry.Value is IReadOnlyDictionary<string, object?> inner ? Flatten($"{prefix}{entry.Key}.", inner) : [(prefix + entry.Key, entry.Value)]);
}
