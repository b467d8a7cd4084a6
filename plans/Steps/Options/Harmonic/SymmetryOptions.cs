using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that look at single modes and their symmetry.</summary>
internal static class SymmetryOptions
{
    public static readonly Option<bool> Show = Option.Switch(
        "--symmetry",
        "Print the space group and its operations, and write the standard cells."
    );

    public static readonly Option<double[]> Irreps = Option.Numbers(
        "--irreps --irreps-qpoint IRREPS",
        "X Y Z [TOL]",
        "Find the representations of the modes at a q-point. Modes within TOL (default 1e-5) are degenerate.",
        PointAndTolerance
    );

    public static readonly Option<bool> ShowIrreps = Option.Switch(
        "--show-irreps SHOW_IRREPS",
        "Give the matrices as well as their characters."
    );

    public static readonly Option<bool> LittleCoGroup = Option.Switch(
        "--lcg --little-cogroup LITTLE_COGROUP",
        "Represent the little co-group, not the little group."
    );

    public static readonly Option<ModulationRequest> Modulation = Option.Numbers(
        "--modulation MODULATION",
        "DIM, Q BAND [A [PHASE]], …",
        "Write a supercell of the primitive cell with modes frozen in.",
        ParseModulation
    );

    public static readonly Option<double[]> Anime = Option.Numbers(
        "--anime ANIME",
        "VALUES",
        "Write an animation: Q [A] for v_sim, otherwise BAND A FRAMES [SHIFT] at Γ.",
        text => text.Reals(3, 4, 6)
    );

    public static readonly Option<string> AnimeType = Option.Choice(
        "--anime-type ANIME_TYPE",
        "v_sim|arc|xyz|jmol|poscar",
        "The animation's format (default v_sim)."
    );

    public static readonly OptionGroup Group = new(
        "Single modes",
        [Irreps, ShowIrreps, LittleCoGroup, Modulation, Anime, AnimeType]
    );

    /// <summary>The index of a band that the user counted from 1.</summary>
    public static int BandIndex(Settings settings, Option option, double band, int bandCount)
    {
        if (band >= 1 && band <= bandCount && double.IsInteger(band))
            return (int)band - 1;
        throw settings.Refuse(
            option,
            FormattableString.Invariant($"asks for band {band}, but the bands are 1 to {bandCount}."),
            "count bands from 1, in rising frequency."
        );
    }

    private static double[] PointAndTolerance(OptionText text)
    {
        double[] values = text.Reals(3, 4);
        if (values is [_, _, _, <= 0])
            throw text.Refuse("needs a tolerance above zero.", "give one such as 1e-3.");
        return values;
    }

    private static ModulationRequest ParseModulation(OptionText text)
    {
        if (text.Groups is not [var first, _, ..] groups)
            throw text.Refuse(
                "needs a supercell and, after a comma, at least one mode.",
                "write it as \"2 2 1, 1/2 1/2 0 1 2\": supercell, q-point, band and amplitude."
            );

        // The supercell's three or nine numbers may be followed by a direction, and that by the order of a derivative.
        // Degenerate modes are split without that order, so it is only checked.
        double[] head = first.Reals(3, 6, 7, 9, 12, 13);
        int size = head.Length < 9 ? 3 : 9;
        int[] dim = Array.ConvertAll(head[..size], value => Whole(text, value));
        if (head.Length == size + 4 && head[^1] is not (1 or 2))
            throw text.Refuse("has a derivative order other than 1 or 2.", "give 1 or 2 after the direction.");
        var supercell = size == 3 ? IntMat3.Diagonal(dim[0], dim[1], dim[2]) : IntMat3.From(dim);
        Vec3? splitting = head.Length == size ? null : Vec3.From(head.AsSpan(size));
        return new(supercell, splitting, [.. groups[1..].Select(ParseMode)]);
    }

    private static FrozenMode ParseMode(OptionText text)
    {
        double[] numbers = text.Reals(4, 5, 6);
        double amplitude = numbers.Length > 4 ? numbers[4] : 1;
        double phase = numbers.Length > 5 ? numbers[5] : 0;
        return new(Vec3.From(numbers), Whole(text, numbers[3]), amplitude, phase);
    }

    private static int Whole(OptionText text, double value)
    {
        const int Limit = 1_000_000;
        if (double.IsInteger(value) && Math.Abs(value) < Limit)
            return (int)value;
        throw text.Refuse(
            FormattableString.Invariant($"has {value} where a whole number belongs."),
            "give whole numbers for the supercell and the band."
        );
    }
}
