using System.Globalization;

namespace Phonoplan.Harness;

/// <summary>
/// Compares data. Either side may be a dictionary, a sequence, or an object, which stands for its public members.
/// </summary>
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
        var failures = new List<Failure>();
        foreach (var pair in pairs)
        {
            var (expected, actual) = pair.Numbers;
            bool mustBeExact = rule is null && pair is { Expected: long, Actual: long };
            double error = Math.Abs(actual - expected);
            double allowed = mustBeExact ? 0 : (rule ?? tolerances.Default).Allowed(expected, largest);

            // Equals, unlike ==, takes NaN for NaN. Large integers may differ by less than a double shows.
            bool isClose = expected.Equals(actual) || (double.IsFinite(error) && error <= allowed);
            if (mustBeExact ? !pair.Expected.Equals(pair.Actual) : !isClose)
                failures.Add(new(pair, error, allowed));
        }

        if (failures.MaxBy(failure => failure.Excess) is not { } worst)
            return null;
        return new(key, worst.Pair.Path, Describe(worst.Pair.Expected), Describe(worst.Pair.Actual))
        {
            Error = worst.Error,
            Allowed = worst.Allowed,
            Count = failures.Count,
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

    private sealed record Failure(Pair Pair, double Error, double Allowed)
    {
        public double Excess => double.IsFinite(Error) ? Error - Allowed : double.PositiveInfinity;
    }

    private sealed record Pair(string Path, object Expected, object Actual)
    {
        public (double Expected, double Actual) Numbers =>
            (
                Convert.ToDouble(Expected, CultureInfo.InvariantCulture),
                Convert.ToDouble(Actual, CultureInfo.InvariantCulture)
            );
    }

    /// <summary>
    /// Compares shapes and text, and gathers the numbers of each key, whose tolerance depends on all of them.
    /// </summary>
    private sealed class Walk
    {
        public List<Mismatch> Mismatches { get; } = [];
        public OrderedDictionary<string, List<Pair>> Numbers { get; } = [];

        public void Visit(string key, string path, object? expected, object? actual)
        {
            switch (expected, actual)
            {
                case (OrderedDictionary<string, object?> left, OrderedDictionary<string, object?> right):
                    VisitEntries(key, path, left, right);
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

        private static string Below(string above, string name) => above == "" ? name : $"{above}.{name}";

        private void VisitEntries(
            string key,
            string path,
            OrderedDictionary<string, object?> expected,
            OrderedDictionary<string, object?> actual
        )
        {
            const string Absent = "no such key";
            foreach (string name in expected.Keys.Union(actual.Keys))
            {
                if (!expected.TryGetValue(name, out object? wanted))
                    Mismatches.Add(new(Below(key, name), Below(path, name), Absent, Describe(actual[name])));
                else if (!actual.TryGetValue(name, out object? found))
                    Mismatches.Add(new(Below(key, name), Below(path, name), Describe(wanted), Absent));
                else
                    Visit(Below(key, name), Below(path, name), wanted, found);
            }
        }
    }
}
