using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>A space group on one choice of axes and origin.</summary>
/// <param name="Operations">
/// One operation for each rotation, the identity first, without the centring translations.
/// </param>
/// <param name="Special">The first triplet of each special Wyckoff position, from letter a on.</param>
internal sealed record GroupSetting(IReadOnlyList<SymmetryOperation> Operations, string[] Special)
{
    private static readonly IntMat3 SwapBAndC = IntMat3.From([1, 0, 0, 0, 0, 1, 0, 1, 0]);
    private static readonly IntMat3 HexagonalToObverse = IntMat3.From([1, 0, 1, -1, 1, 1, 0, -1, 1]);

    /// <summary>Unique axis b, origin choice 1 and hexagonal axes.</summary>
    public static GroupSetting Standard(int number) =>
        From(SpaceGroupTable.Rows[number - 1].Hall, WyckoffTable.Rows[number - 1]);

    public static GroupSetting SecondOrigin(int number) =>
        From(SecondSettings.Origins[number].Hall, SecondSettings.Origins[number].Positions);

    public static GroupSetting Rhombohedral(int number) =>
        new(Standard(number).Transformed(HexagonalToObverse), Triplets(SecondSettings.Rhombohedral[number]));

    /// <summary>A monoclinic group with b and c exchanged: B112, P11b and so on.</summary>
    /// <remarks>
    /// The Tables letter their positions after a cyclic change of axes, so these hold only without centring and glide.
    /// </remarks>
    public static GroupSetting UniqueC(int number)
    {
        static string Cycled(string triplet) =>
            string.Concat(
                triplet.Select(c =>
                    c switch
                    {
                        'x' => 'y',
                        'y' => 'z',
                        'z' => 'x',
                        _ => c,
                    }
                )
            );
        var standard = Standard(number);
        return new(
            standard.Transformed(SwapBAndC),
            [.. standard.Special.Select(triplet => Cycled(triplet).Split(',')).Select(t => $"{t[2]},{t[0]},{t[1]}")]
        );
    }

    /// <summary>The triplet of a Wyckoff letter, such as "x,2x,1/4"; null if the group has no such letter.</summary>
    public string? Triplet(char letter)
    {
        int place = WyckoffPositions.Letters.IndexOf(letter);
        if (place < 0 || place > Special.Length)
            return null;
        return place == Special.Length ? "x,y,z" : Special[place];
    }

    private static GroupSetting From(string hall, string positions) =>
        new(HallSymbol.Operations(hall), Triplets(positions));

    private static string[] Triplets(string positions) => positions.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    // The operations on the coordinates x′ = M x.
    private SymmetryOperation[] Transformed(Mat3 m) =>
        [
            .. Operations.Select(operation => new SymmetryOperation(
                (m * (Mat3)operation.Rotation * m.Inverse()).Round(),
                m * operation.Translation
            )),
        ];
}
