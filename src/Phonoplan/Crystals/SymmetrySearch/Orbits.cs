namespace Phonoplan.Crystals;

/// <summary>The orbits of the group that some permutations generate.</summary>
internal static class Orbits
{
    /// <summary>The orbit of each item. Orbits are numbered in order of their first members.</summary>
    public static int[] Label(int count, IReadOnlyList<int[]> generators)
    {
        var (orbitOf, queue) = (new int[count], new int[count]);
        Array.Fill(orbitOf, -1);
        for (int first = 0, orbit = 0; first < count; first++)
        {
            if (orbitOf[first] >= 0)
                continue;
            (orbitOf[first], queue[0]) = (orbit, first);
            for (int head = 0, tail = 1; head < tail; head++)
            for (int g = 0; g < generators.Count; g++)
            {
                int image = generators[g][queue[head]];
                if (orbitOf[image] < 0)
                    (orbitOf[image], queue[tail++]) = (orbit, image);
            }

            orbit++;
        }

        return orbitOf;
    }
}
