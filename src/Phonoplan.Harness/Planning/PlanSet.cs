using System.Collections;
using System.Numerics;

namespace Phonoplan.Harness;

/// <summary>The plans through one action. They are counted without being made, and made one at a time.</summary>
public sealed class PlanSet : IEnumerable<Plan>
{
    private readonly Paths up;
    private readonly Paths down;
    private readonly bool pairsUp;

    internal PlanSet(ActionNode entry, HarnessSettings settings)
    {
        var random = new Random(settings.IsRandom ? settings.Seed : 0);
        up = new Walker(entry, upwards: true, settings).Walk(settings.Parents, random);
        down = new Walker(entry, upwards: false, settings).Walk(settings.Children, random);
        // Covers and samples need each half once, not every combination of halves.
        pairsUp = settings.Parents == settings.Children && settings.Parents is Strategy.Cover or Strategy.Random;
        Count = pairsUp ? BigInteger.Max(up.Count, down.Count) : up.Count * down.Count;
    }

    /// <summary>How many plans there are.</summary>
    public BigInteger Count { get; }

    /// <inheritdoc/>
    public IEnumerator<Plan> GetEnumerator() => (pairsUp ? Pairs() : Combinations()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<Plan> Combinations() =>
        from before in up.Items
        from after in down.Items
        select Join(before, after);

    private IEnumerable<Plan> Pairs()
    {
        var before = up.Items.ToArray();
        var after = down.Items.ToArray();
        return Enumerable.Range(0, (int)Count).Select(i => Join(before[i % before.Length], after[i % after.Length]));
    }

    // Both halves start at the entry.
    private static Plan Join(ActionNode[] before, ActionNode[] after)
    {
        var nodes = new ActionNode[before.Length + after.Length - 1];
        for (int i = 1; i < before.Length; i++)
            nodes[before.Length - 1 - i] = before[i];
        after.CopyTo(nodes, before.Length - 1);
        return new(nodes);
    }
}
