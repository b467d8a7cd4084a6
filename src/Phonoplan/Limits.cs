namespace Phonoplan;

/// <summary>The largest inputs that are accepted. Anything past them is refused before memory is allocated.</summary>
public static class Limits
{
    // The rest is left to the runtime and to what an estimate does not count.
    private const double UsableShare = 0.9;

    /// <summary>Atoms in a cell or supercell.</summary>
    public static int Atoms => 200_000;

    /// <summary>Points of a q-point mesh, before reduction by symmetry.</summary>
    public static long MeshPoints => 1_000_000_000;

    /// <summary>Bytes of one input file, after unpacking.</summary>
    public static long FileBytes => 2_000_000_000;

    /// <summary>Levels of nesting in a YAML file.</summary>
    public static int YamlDepth => 64;

    /// <summary>Refuses a step whose estimated memory exceeds what this process may use.</summary>
    /// <param name="bytes">The estimate.</param>
    /// <param name="what">What needs the memory, such as "the eigenvectors of this mesh".</param>
    /// <param name="fix">How to need less.</param>
    public static void RequireMemory(double bytes, string what, string fix) => RequireMemory(bytes, what, fix, []);

    internal static void RequireMemory(double bytes, string what, string fix, ImmutableArray<Remedy> remedies)
    {
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > UsableShare * available)
            throw new RefusalException(
                FormattableString.Invariant($"{what} would need about {bytes / 1e9:F1} GB of memory, ")
                    + FormattableString.Invariant($"and this machine has {available / 1e9:F1} GB."),
                fix
            )
            {
                Remedies = remedies,
            };
    }

    /// <summary>
    /// Refuses an array of doubles that does not fit in memory or in one array, and returns its length.
    /// </summary>
    internal static int RequireDoubles(double count, string what, string fix)
    {
        RequireMemory(sizeof(double) * count, what, fix);
        if (count <= Array.MaxLength)
            return (int)count;
        throw new RefusalException(
            FormattableString.Invariant(
                $"{what} would hold {count:G3} numbers, past the limit of {Array.MaxLength} in one table."
            ),
            fix
        );
    }
}
