namespace Phonoplan.Symmetry;

/// <summary>The names of the real atomic orbitals.</summary>
internal static class OrbitalShells
{
    private static readonly string[] Names =
    [
        "s",
        "p_x",
        "p_y",
        "p_z",
        "d_z2",
        "d_x2-y2",
        "d_yz",
        "d_zx",
        "d_xy",
        "f_z3",
        "f_xz2",
        "f_yz2",
        "f_z(x2-y2)",
        "f_xyz",
        "f_x(x2-3y2)",
        "f_y(3x2-y2)",
    ];

    /// <summary>
    /// The distinct orbitals of some shells or single orbitals; one text may list several, with commas or blanks
    /// between.
    /// </summary>
    public static ImmutableArray<string> Expand(IEnumerable<string> given) =>
        [
            .. given
                .SelectMany(text => text.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries))
                .SelectMany(Members)
                .Distinct(),
        ];

    private static string[] Members(string word)
    {
        string[] members = Array.FindAll(Names, name => name == word || name[..1] == word);
        if (members.Length == 0)
            throw new RefusalException(
                $"'{word}' is not an orbital.",
                $"use a shell (s, p, d or f) or one of {string.Join(", ", Names)}."
            );
        return members;
    }
}
