namespace Phonoplan.Crystals;

/// <summary>The orbits of the group that some permutations generate.</summary>
internal static class Orbits
{
    /// <summary>The orbit of each item. Orbits are numbered in order of their first members.</summary>
    public static int[] Label(int count, IReadOnlyList<int[]> generators)
    {
        var orbitOf = new int[count];
        var queue = new int[count];
        Array.Fill(orbitOf, -1);
        int orbit = 0;
        for (int first = 0; first < count; first++)
        {
            if (orbitOf[first] >= 0)
                continue;
            orbitOf[first] = orbit;
            queue[0] = first;
            int queued = 1;
            for (int head = 0; head < queued; head++)
            {
                for (int g = 0; g < generators.Count; g++)
                {
                    int image = generators[g][queue[head]];
                    if (orbitOf[image] >= 0)
                        continue;
                    orbitOf[image] = orbit;
                    queue[queued++] = image;
                }
            }

            orbit++;
        }

        return orbitOf;
    }
}
