using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Groups within a point group.</summary>
internal static class Subgroups
{
    /// <summary>The places of a few rotations whose products give all the others.</summary>
    public static List<int> Generators(ImmutableArray<IntMat3> rotations)
    {
        List<int> generators = [];
        List<IntMat3> group = [IntMat3.Identity];
        for (int r = 0; r < rotations.Length; r++)
        {
            if (!group.Contains(rotations[r]))
            {
                generators.Add(r);
                group = Generate(rotations, generators);
            }
        }

        return generators;
    }

    /// <summary>A group among the rotations that pass a test, in their order: all of those, if they form one.</summary>
    /// <remarks>They may not when noise is as large as the test allows.</remarks>
    public static ImmutableArray<IntMat3> Passing(ImmutableArray<IntMat3> rotations, Func<int, bool> passes)
    {
        List<int> passed = [.. Enumerable.Range(0, rotations.Length).Where(passes)];
        List<int> generators = [];
        List<IntMat3> group = [IntMat3.Identity];
        foreach (int r in passed)
        {
            if (group.Contains(rotations[r]))
                continue;
            var larger = Generate(rotations, [.. generators, r]);
            if (!larger.TrueForAll(rotation => passed.Contains(rotations.IndexOf(rotation))))
                continue;
            generators.Add(r);
            group = larger;
        }

        return rotations.RemoveAll(rotation => !group.Contains(rotation));
    }

    /// <summary>The rotations that two groups share, in the order of the first.</summary>
    public static ImmutableArray<IntMat3> Shared(ImmutableArray<IntMat3> first, ImmutableArray<IntMat3> second) =>
        first.RemoveAll(rotation => !second.Contains(rotation));

    private static List<IntMat3> Generate(ImmutableArray<IntMat3> rotations, List<int> generators)
    {
        List<IntMat3> group = [IntMat3.Identity];
        for (int n = 0; n < group.Count; n++)
        {
            foreach (int r in generators)
            {
                var product = group[n] * rotations[r];
                if (!group.Contains(product))
                    group.Add(product);
            }
        }

        return group;
    }
}
