using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>One of the 32 crystallographic point groups.</summary>
public sealed class PointGroup
{
    // The census counts the rotations of each type: 2, 3, 4, 6, then −1, m, −3, −4, −6.
    private static readonly PointGroup[] All =
    [
        new("1", "C1", 1, "0000 00000"),
        new("-1", "Ci", 2, "0000 10000"),
        new("2", "C2", 3, "1000 00000"),
        new("m", "Cs", 6, "0000 01000"),
        new("2/m", "C2h", 10, "1000 11000"),
        new("222", "D2", 16, "3000 00000"),
        new("mm2", "C2v", 25, "1000 02000"),
        new("mmm", "D2h", 47, "3000 13000"),
        new("4", "C4", 75, "1020 00000"),
        new("-4", "S4", 81, "1000 00020"),
        new("4/m", "C4h", 83, "1020 11020"),
        new("422", "D4", 89, "5020 00000"),
        new("4mm", "C4v", 99, "1020 04000"),
        new("-42m", "D2d", 111, "3000 02020"),
        new("4/mmm", "D4h", 123, "5020 15020"),
        new("3", "C3", 143, "0200 00000"),
        new("-3", "C3i", 147, "0200 10200"),
        new("32", "D3", 149, "3200 00000"),
        new("3m", "C3v", 156, "0200 03000"),
        new("-3m", "D3d", 162, "3200 13200"),
        new("6", "C6", 168, "1202 00000"),
        new("-6", "C3h", 174, "0200 01002"),
        new("6/m", "C6h", 175, "1202 11202"),
        new("622", "D6", 177, "7202 00000"),
        new("6mm", "C6v", 183, "1202 06000"),
        new("-6m2", "D3h", 187, "3200 04002"),
        new("6/mmm", "D6h", 191, "7202 17202"),
        new("23", "T", 195, "3800 00000"),
        new("m-3", "Th", 200, "3800 13800"),
        new("432", "O", 207, "9860 00000"),
        new("-43m", "Td", 215, "3800 06060"),
        new("m-3m", "Oh", 221, "9860 19860"),
    ];

    private readonly string census;

    private PointGroup(string symbol, string schoenflies, int firstSpaceGroup, string census)
    {
        Symbol = symbol;
        Schoenflies = schoenflies;
        FirstSpaceGroup = firstSpaceGroup;
        this.census = census;
    }

    /// <summary>The Hermann-Mauguin symbol, such as "m-3m".</summary>
    public string Symbol { get; }

    /// <summary>The Schoenflies symbol, such as "Oh".</summary>
    public string Schoenflies { get; }

    /// <summary>The crystal system.</summary>
    public CrystalSystem System =>
        FirstSpaceGroup switch
        {
            < 3 => CrystalSystem.Triclinic,
            < 16 => CrystalSystem.Monoclinic,
            < 75 => CrystalSystem.Orthorhombic,
            < 143 => CrystalSystem.Tetragonal,
            < 168 => CrystalSystem.Trigonal,
            < 195 => CrystalSystem.Hexagonal,
            _ => CrystalSystem.Cubic,
        };

    /// <summary>Whether the group contains the inversion.</summary>
    public bool HasInversion => census[5] == '1';

    internal int FirstSpaceGroup { get; }

    internal int LastSpaceGroup => this == All[^1] ? 230 : All[Array.IndexOf(All, this) + 1].FirstSpaceGroup - 1;

    /// <summary>The point group that some distinct rotations form, in whatever lattice basis.</summary>
    /// <exception cref="ArgumentException">They form none.</exception>
    public static PointGroup Of(IEnumerable<IntMat3> rotations)
    {
        char[] census = [.. "0000 00000"];

        // The type that each place of the census counts. Type 0, no crystal's rotation, spoils the blank in the middle.
        ReadOnlySpan<int> types = [2, 3, 4, 6, 0, -1, -2, -3, -4, -6];
        foreach (var rotation in rotations)
        {
            if (rotation == IntMat3.Identity)
                continue;
            int place = types.IndexOf(rotation.Determinant * Rotations.Fold(rotation));
            census[place >= 0 ? place : types.IndexOf(0)]++;
        }

        string found = new(census);
        return Array.Find(All, group => group.census == found)
            ?? throw new ArgumentException("The rotations form no point group.", nameof(rotations));
    }

    /// <summary>The point group with this Hermann-Mauguin or Schoenflies symbol.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public static PointGroup Named(string symbol) =>
        Array.Find(All, group => group.Symbol == symbol || group.Schoenflies == symbol)
        ?? throw new RefusalException(
            $"'{symbol}' is not the symbol of a crystallographic point group.",
            "use a symbol such as Oh or m-3m."
        );

    /// <inheritdoc/>
    public override string ToString() => Symbol;
}
