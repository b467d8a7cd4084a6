using System.Numerics;

namespace Phonoplan.Harness;

/// <summary>Paths that are counted at once, and made only as they are needed.</summary>
internal sealed record Paths(BigInteger Count, IEnumerable<ActionNode[]> Items);

/// <summary>Finds the paths from an action to the ends of its graph, in one direction.</summary>
internal sealed class Walker(ActionNode entry, bool upwards, HarnessSettings settings)
{
    public Paths Walk(Strategy strategy, Random random) =>
        strategy switch
        {
            Strategy.All => new(CountPaths(entry, [], []), All()),
            Strategy.Main => Listed([Follow(next => next[0])]),
            Strategy.Random => Listed(
                Enumerable.Range(0, settings.RandomPlans).Select(_ => Follow(next => next[random.Next(next.Count)]))
            ),
            Strategy.Cover => Listed(Cover()),
            _ => throw new ArgumentOutOfRangeException(nameof(strategy)),
        };

    private List<ActionNode> Next(ActionNode node) => upwards ? node.Parents : node.Children;

    private static Paths Listed(IEnumerable<ActionNode[]> paths)
    {
        ActionNode[][] distinct = [.. paths.DistinctBy(path => new Plan(path))];
        return new(distinct.Length, distinct);
    }

    private ActionNode[] Follow(Func<List<ActionNode>, ActionNode> choose)
    {
        List<ActionNode> path = [entry];
        while (Next(path[^1]) is { Count: > 0 } next)
            Extend(path, choose(next));
        return [.. path];
    }

    private void Extend(List<ActionNode> path, ActionNode node)
    {
        path.Add(node);
        if (path.Count(other => other == node) <= settings.LoopLimit)
            return;
        var cycle = path[path.LastIndexOf(node, path.Count - 2)..].Select(other => other.Name);
        throw new PlanException(
            $"{node.Name} would run more than {settings.LoopLimit} times in one plan (the loop limit). "
                + $"The cycle is {string.Join(" > ", upwards ? cycle.Reverse() : cycle)}."
        );
    }

    // A path can go round any cycle it reaches without end, so once this returns the reachable graph has none.
    private BigInteger CountPaths(ActionNode node, List<ActionNode> path, Dictionary<ActionNode, BigInteger> counts)
    {
        if (counts.TryGetValue(node, out var count))
            return count;
        Extend(path, node);
        foreach (var next in Next(node))
            count += CountPaths(next, path, counts);
        path.RemoveAt(path.Count - 1);
        return counts[node] = BigInteger.Max(count, 1);
    }

    // An odometer: choices[i] is the alternative taken after path[i].
    private IEnumerable<ActionNode[]> All()
    {
        List<ActionNode> path = [entry];
        List<int> choices = [];
        while (true)
        {
            while (Next(path[^1]) is [var first, ..])
            {
                path.Add(first);
                choices.Add(0);
            }
            yield return path.ToArray();
            while (choices.Count > 0 && choices[^1] + 1 == Next(path[^2]).Count)
            {
                path.RemoveAt(path.Count - 1);
                choices.RemoveAt(choices.Count - 1);
            }
            if (choices.Count == 0)
                yield break;
            path[^1] = Next(path[^2])[++choices[^1]];
        }
    }

    // Greedy: each plan is the path with the most unused edges. The first is the main plan.
    private IEnumerable<ActionNode[]> Cover()
    {
        CountPaths(entry, [], []);
        var used = new HashSet<(ActionNode, ActionNode)>();
        var gains = new Dictionary<ActionNode, int>();
        int GainVia(ActionNode node, ActionNode next) => (used.Contains((node, next)) ? 0 : 1) + Gain(next);
        int Gain(ActionNode node) =>
            gains.TryGetValue(node, out int gain)
                ? gain
                : gains[node] = Next(node).Select(next => GainVia(node, next)).DefaultIfEmpty().Max();

        var path = Follow(next => next[0]);
        while (true)
        {
            yield return path;
            used.UnionWith(path.Zip(path.Skip(1)));
            gains.Clear();
            if (Gain(entry) == 0)
                yield break;
            var at = entry;
            path = Follow(next => at = next.MaxBy(node => GainVia(at, node))!);
        }
    }
}
