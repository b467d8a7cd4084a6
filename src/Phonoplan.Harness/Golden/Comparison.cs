using System.Globalization;

namespace Phonoplan.Harness;

/// <summary>One key that differs, at its worst place.</summary>
/// <param name="Key">The key, such as <c>bands.frequencies</c>.</param>
/// <param name="Path">The worst place, such as <c>bands.frequencies[3][5]</c>.</param>
/// <param name="Expected">The value expected there, as text.</param>
/// <param name="Actual">The value found there, as text.</param>
public sealed record Mismatch(string Key, string Path, string Expected, string Actual)
{
    /// <summary>For numbers, the difference at <see cref="Path"/>: the one that is furthest past its tolerance.</summary>
    public double? Error { get; init; }

    /// <summary>The difference that was allowed there.</summary>
    public double Allowed { get; init; }

    /// <summary>How many values of the key differ.</summary>
    public int Count { get; init; } = 1;

    /// <summary>For numbers, every expected and actual value of the key, in order.</summary>
    public IReadOnlyList<(double Expected, double Actual)> Values { get; init; } = [];

    /// <summary>The place, both values and the error.</summary>
    public override string ToString() =>
        $"{(Path == "" ? "the value" : Path)}: expected {Expected}, got {Actual}"
        + (
            Error is null
                ? ""
                : string.Create(
                    CultureInfo.InvariantCulture,
                    $"; worst error {Error:G3}, allowed {Allowed:G3} ({Count} of {Values.Count} values differ)"
                )
        );
}

/// <summary>Compares data. Either side may be a dictionary, a sequence, or an object, which stands for its public members.</summary>
public static class Comparison
{
    /// <summary>Every key that is missing, unexpected or different. Empty if the two agree.</summary>
    public static IReadOnlyList<Mismatch> Between(object? expected, object? actual, Tolerances? tolerances = null)
    {
        var walk = new Walk();
        walk.Visit("", "", DataTree.Of(expected), DataTree.Of(actual));
        var numbers = walk.Numbers.Select(key => Judge(key.Key, key.Value, tolerances ?? new())).OfType<Mismatch>();
        return [.. walk.Mismatches.DistinctBy(mismatch => mismatch.Key), .. numbers];
    }

    /// <summary>Throws unless the two agree. For a YAML file, pass <see cref="GoldenYaml.Read"/> of it.</summary>
    /// <exception cref="CheckFailedException">Lists the mismatches.</exception>
    public static void AssertMatches(object? expected, object? actual, Tolerances? tolerances = null)
    {
        if (Between(expected, actual, tolerances) is { Count: > 0 } mismatches)
            throw new CheckFailedException(string.Join('\n', mismatches));
    }

    private static Mismatch? Judge(string key, List<Pair> pairs, Tolerances tolerances)
    {
        var rule = tolerances.RuleFor(key);
        double largest = pairs
            .Select(pair => Math.Abs(pair.Numbers.Expected))
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .Max();
        var failures = (
            from pair in pairs
            let exact = rule is null && pair is { Expected: long, Actual: long }
            where exact ? !pair.Expected.Equals(pair.Actual) : !pair.Numbers.Expected.Equals(pair.Numbers.Actual)
            let error = Math.Abs(pair.Numbers.Actual - pair.Numbers.Expected)
            let allowed = exact ? 0 : (rule ?? tolerances.Default).Allowed(pair.Numbers.Expected, largest)
            where exact || !(double.IsFinite(error) && error <= allowed)
            select (pair, error, allowed)
        ).ToArray();
        if (failures.Length == 0)
            return null;
        var worst = failures.MaxBy(failure =>
            double.IsFinite(failure.error) ? failure.error - failure.allowed : double.PositiveInfinity
        );
        return new(key, worst.pair.Path, Describe(worst.pair.Expected), Describe(worst.pair.Actual))
        {
            Error = worst.error,
            Allowed = worst.allowed,
            Count = failures.Length,
            Values = [.. pairs.Select(pair => pair.Numbers)],
        };
    }

    private static string Describe(object? value) =>
        value switch
        {
            List<object?> list => $"a list of {list.Count}",
            OrderedDictionary<string, object?> map => $"the keys {string.Join(", ", map.Keys)}",
            _ => GoldenYaml.Scalar(value, digits: null),
        };

    private sealed record Pair(string Path, object Expected, object Actual)
    {
        public (double Expected, double Actual) Numbers =>
            (
                Convert.ToDouble(Expected, CultureInfo.InvariantCulture),
                Convert.ToDouble(Actual, CultureInfo.InvariantCulture)
            );
    }

    /// <summary>Compares shapes and text, and gathers the numbers of each key, whose tolerance depends on all of them.</summary>
    private sealed class Walk
    {
        public List<Mismatch> Mismatches { get; } = [];
        public OrderedDictionary<string, List<Pair>> Numbers { get; } = [];

        public void Visit(string key, string path, object? expected, object? actual)
        {
            switch (expected, actual)
            {
                case (OrderedDictionary<string, object?> left, OrderedDictionary<string, object?> right):
                    foreach (string name in left.Keys.Union(right.Keys))
                    {
                        var (innerKey, innerPath) = (
                            key == "" ? name : $"{key}.{name}",
                            path == "" ? name : $"{path}.{name}"
                        );
                        var (inLeft, inRight) = (
                            left.TryGetValue(name, out object? first),
                            right.TryGetValue(name, out object? second)
                        );
                        if (inLeft && inRight)
                            Visit(innerKey, innerPath, first, second);
                        else
                            Mismatches.Add(
                                new(
                                    innerKey,
                                    innerPath,
                                    inLeft ? Describe(first) : "no such key",
                                    inRight ? Describe(second) : "no such key"
                                )
                            );
                    }
                    break;
                case (List<object?> left, List<object?> right) when left.Count == right.Count:
                    for (int i = 0; i < left.Count; i++)
                        Visit(key, $"{path}[{i}]", left[i], right[i]);
                    break;
                case (long or double, long or double):
                    Numbers.TryAdd(key, []);
                    Numbers[key].Add(new(path, expected!, actual!));
                    break;
                default:
                    if (!Equals(expected, actual))
                        Mismatches.Add(new(key, path, Describe(expected), Describe(actual)));
                    break;
            }
        }
    }
}
