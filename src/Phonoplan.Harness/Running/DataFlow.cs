namespace Phonoplan.Harness;

/// <summary>Checks declared reads against declared writes.</summary>
internal static class DataFlow
{
    /// <summary>Says why a plan cannot work, or returns null.</summary>
    public static string? FindGap(IReadOnlyList<PlanAction> actions, Memory seed)
    {
        var known = seed.Copy();
        for (int i = 0; i < actions.Count; i++)
        {
            foreach (var key in actions[i].Reads)
            {
                if (!known.Contains(key))
                    return $"{actions[i].Name} reads {key}, which nothing before it writes in the plan "
                        + $"{string.Join(" > ", actions)}.";
            }

            foreach (var key in actions[i].Writes)
                known.Put(key, key);
        }
        return null;
    }
}
