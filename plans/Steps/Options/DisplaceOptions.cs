using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that choose the displacements. Distances are in the calculator's unit of length.</summary>
internal static class DisplaceOptions
{
    public static readonly Option<bool> Create = Option.Switch(
        "-d --displacement --disp CREATE_DISPLACEMENTS",
        "Make displaced supercells."
    );

    public static readonly Option<double> Amplitude = Option.Positive(
        "--amplitude --amin DISPLACEMENT_DISTANCE",
        "D",
        "The displacement, in the calculator's unit of length; with --amax, the least."
    );

    public static readonly Option<double> MaxAmplitude = Option.Positive(
        "--amax DISPLACEMENT_DISTANCE_MAX",
        "D",
        "The largest random displacement."
    );

    /// <summary>"on", "off" or "auto".</summary>
    public static readonly Option<string> PlusMinus = new(
        "--pm PM",
        Arity.None,
        "",
        "Displace both ways even where symmetry makes them equal.",
        OnOffOrAuto
    );

    public static readonly Option<bool> Diagonal = Option.Switch(
        "!--nodiag DIAG",
        "Displace only along the lattice vectors."
    );
    public static readonly Option<bool> Trigonal = Option.Switch(
        "--trigonal TRIGONAL",
        "Displace along all three axes of a trigonal site."
    );

    public static readonly Option<SupercellCount> Random = Option.Numbers(
        "--rd --random-displacements RANDOM_DISPLACEMENTS",
        "N|auto",
        "Make N supercells in which every atom moves in a random direction.",
        Count
    );

    public static readonly Option<double> RandomFactor = Option.Positive(
        "--rd-auto-factor RD_NUMBER_ESTIMATION_FACTOR",
        "F",
        "How many times the least number of supercells --rd auto makes."
    );

    public static readonly Option<int> Seed = Option.Integer(
        "--random-seed RANDOM_SEED",
        "N",
        "The seed of the random displacements. Without it, one is drawn and printed."
    );

    public static readonly Option<double> Temperature = Option.Real(
        "--rd-temperature --temperature RANDOM_DISPLACEMENT_TEMPERATURE",
        "K",
        "Draw the random displacements from the harmonic crystal at this temperature.",
        min: 0
    );

    public static readonly OptionGroup Group = new(
        "Displacements",
        [Create, Amplitude, PlusMinus, Diagonal, Trigonal, Random, MaxAmplitude, RandomFactor, Seed]
    );

    public static SupercellCount Count(OptionText text) =>
        new(text.Is("auto") ? null : (int)text.InRange(text.Integers(1)[0], 1, 1_000_000));

    private static string OnOffOrAuto(OptionText text)
    {
        if (text.Is("auto"))
            return "auto";
        return text.Boolean() ? "on" : "off";
    }
}
