using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Calculators;

/// <summary>
/// space_group of pw.x: turns each row of ATOMIC_POSITIONS crystal_sg into its orbit in the primitive cell of the
/// group's ibrav.
/// </summary>
internal sealed class PwSpaceGroup
{
    // In reduced coordinates. Images closer than this are one atom.
    private const double SameSite = 1e-5;

    // In Å. Distinct images closer than this come from a coordinate with too few digits.
    private const double NearSite = 0.1;

    // pw.x 6.7 to 7.5 does not know these labels, or puts them on other sites than the International Tables.
    private static readonly (int Group, char Letter)[] Disputed =
    [
        (46, 'a'),
        (46, 'b'),
        (51, 'h'),
        (89, 'e'),
        (97, 'j'),
        (108, 'c'),
        (140, 'g'),
        (150, 'd'),
    ];

    private readonly int number;
    private readonly GroupSetting setting;
    private readonly Mat3 toPrimitive;
    private readonly bool hasForeignLabels;

    public PwSpaceGroup(Namelist system, TextLine line)
    {
        number = line.ParseInteger(line.Text, "space_group");
        if (number is < 1 or > 230)
            throw line.Refuse(
                $"there is no space group {number}.",
                "give its number in the International Tables, from 1 to 230."
            );
        int origin = system.Integer("origin_choice") ?? 1;
        if (origin is not (1 or 2))
            throw system["origin_choice"]!.Refuse($"origin_choice is {origin}.", "give 1 or 2.");

        char centring = HallSymbol.Centring(SpaceGroupTable.Rows[number - 1].Hall);
        bool isUniqueB = system.IsTrue("uniqueb");
        bool isHexagonal = system["rhombohedral"] is not null && !system.IsTrue("rhombohedral");
        (string Flag, bool IsSet, bool Applies)[] choices =
        [
            ("uniqueb = .true.", isUniqueB, number is >= 3 and <= 15),
            ("origin_choice = 2", origin == 2, SecondSettings.Origins.ContainsKey(number)),
            ("rhombohedral = .false.", isHexagonal, centring == 'R'),
        ];
        var own = Array.Find(choices, choice => choice.Applies);
        var stray = Array.Find(choices, choice => choice.IsSet && !choice.Applies);
        if (own.Applies && !own.IsSet && stray.IsSet)
            throw line.Refuse(
                $"{stray.Flag} does not apply to space group {number}, but pw.x would take it for {own.Flag}",
                $"remove it, and set {own.Flag} if that is meant."
            );

        Ibrav = IbravOf(number, centring, isUniqueB);
        if (system.Integer("ibrav") is { } given && given != -1 && given != Ibrav)
            throw system["ibrav"]!.Refuse(
                $"ibrav = {given} does not fit space group {number}, which has ibrav = {Ibrav} here.",
                "remove ibrav."
            );
        if (Ibrav == 5 && (system["cosab"] ?? system["celldm", 4]) is null)
            throw line.Refuse(
                $"space group {number} needs the angle of its rhombohedral cell, "
                    + "even when the positions are on hexagonal axes.",
                "give the rhombohedral A and cosAB, or celldm(1) and celldm(4)."
            );

        setting = Ibrav switch
        {
            12 or 13 => GroupSetting.UniqueC(number),
            5 when !isHexagonal => GroupSetting.Rhombohedral(number),
            _ when origin == 2 && SecondSettings.Origins.ContainsKey(number) => GroupSetting.SecondOrigin(number),
            _ => GroupSetting.Standard(number),
        };
        toPrimitive = Ibrav == 5 && !isHexagonal ? Mat3.Identity : ToPrimitive(Ibrav);

        // With unique axis c, pw.x takes the labels from one cell choice and the operations from another.
        hasForeignLabels = Ibrav == 13 || (Ibrav == 12 && number >= 13);
    }

    public int Ibrav { get; }

    /// <summary>
    /// The reduced positions of a row "label x y z" or "label 4f x", either of which may end with three flags of 0 or
    /// 1.
    /// </summary>
    public List<Vec3> Sites(TextLine row, Lattice lattice)
    {
        string word = row.Word(1, "the position");
        bool looksLikeLabel = word is [>= '1' and <= '9', .., _] && char.IsAsciiLetter(word[^1]);
        if (!looksLikeLabel || !NumberText.TryParse(word.AsSpan(..^1), out int multiplicity))
            return Orbit(row, row.Expressions(1, "the position"), lattice);

        var sites = Orbit(row, WyckoffSite(row, word, letter: word[^1]), lattice);
        int primitiveCells = (int)Math.Round(Math.Abs(toPrimitive.Determinant));
        int found = sites.Count * primitiveCells;
        if (found != multiplicity)
            throw row.Refuse(
                $"the position {word} has the multiplicity {found} in this setting of space group {number}.",
                "check the label, its coordinates, and uniqueb, origin_choice and rhombohedral."
            );
        return sites;
    }

    private static int IbravOf(int number, char centring, bool isUniqueB) =>
        number switch
        {
            <= 2 => 14,
            <= 15 => (centring == 'P' ? 12 : 13) * (isUniqueB ? -1 : 1),
            <= 74 => centring switch
            {
                'P' => 8,
                'C' => 9,
                'A' => 91,
                'F' => 10,
                _ => 11,
            },
            <= 142 => centring == 'P' ? 6 : 7,
            <= 194 => centring == 'P' ? 4 : 5,
            _ => centring switch
            {
                'P' => 1,
                'F' => 2,
                _ => 3,
            },
        };

    /// <summary>
    /// Takes conventional coordinates to those of the ibrav. For 5 and 91 pw.x makes the mirror image of the crystal,
    /// and so does this.
    /// </summary>
    private static Mat3 ToPrimitive(int ibrav) =>
        ibrav switch
        {
            2 => Mat3.From([-1, -1, 1, 1, 1, 1, -1, 1, -1]),
            3 or 11 => Mat3.From([1, 0, 1, -1, 1, 0, 0, -1, 1]),
            5 => Mat3.From([1, -1, -1, 0, 1, -1, -1, 0, -1]),
            7 => Mat3.From([1, -1, 0, 0, 1, 1, -1, 0, 1]),
            9 or -13 => Mat3.From([1, 1, 0, -1, 1, 0, 0, 0, 1]),
            91 => Mat3.From([1, 0, 0, 0, 1, 1, 0, 1, -1]),
            10 => Mat3.From([1, -1, 1, 1, 1, -1, -1, 1, 1]),
            13 => Mat3.From([1, 0, -1, 0, 1, 0, 1, 0, 1]),
            _ => Mat3.Identity,
        };

    private Vec3 WyckoffSite(TextLine row, string label, char letter)
    {
        string triplet = setting.Triplet(letter)
            ?? throw row.Refuse(
                $"space group {number} has no Wyckoff position {label}.",
                "correct the label, or give the three coordinates."
            );
        if (Disputed.Contains((number, letter)) || (hasForeignLabels && triplet != "x,y,z"))
            throw row.Refuse(
                $"the Wyckoff label {label} is not supported in this setting of space group {number}: "
                    + "pw.x departs from the International Tables.",
                "give the three coordinates instead."
            );

        int[] free = [.. Enumerable.Range(0, 3).Where(axis => triplet.Contains((char)('x' + axis)))];
        const int FirstCoordinate = 2;
        int end = FirstCoordinate + free.Length;
        bool isWhole = row.Words.Length >= end && row.Words[end..] is [] or ["0" or "1", "0" or "1", "0" or "1"];
        if (!isWhole)
            throw row.Refuse(
                $"the position {label} is ({triplet}), so the number of coordinates after it must be {free.Length}.",
                "give only the free ones, in the order x, y, z."
            );
        Vec3 point = default;
        foreach (var (n, axis) in free.Index())
            point += row.Expression(FirstCoordinate + n, "the position") * Vec3.Unit(axis);
        return WyckoffPositions.Site(triplet.Split(','), point);
    }

    private List<Vec3> Orbit(TextLine row, Vec3 site, Lattice lattice)
    {
        var sites = new List<Vec3>();
        Vec3[] images = [.. setting.Operations.Select(operation => toPrimitive * operation.Apply(site))];
        foreach (var image in images)
        {
            if (sites.Exists(known => (known - image).Centre().MaxAbs < SameSite))
                continue;
            if (sites.Exists(known => lattice.ToCartesian((known - image).Centre()).Length < NearSite))
                throw row.Refuse(
                    $"this atom is near a special position of space group {number} but not on it, "
                        + "so its images overlap.",
                    "write its coordinates exactly, as in 1/3, or use the Wyckoff label."
                );

            // The mean of the images that coincide lies exactly on the special position.
            Vec3[] offsets =
            [
                .. images.Select(other => (other - image).Centre()).Where(offset => offset.MaxAbs < SameSite),
            ];
            var meanOffset =
                offsets.Aggregate(default(Vec3), (sum, offset) => sum + offset) / Math.Max(1, offsets.Length);
            sites.Add((image + meanOffset).Wrap());
        }

        return sites;
    }
}
