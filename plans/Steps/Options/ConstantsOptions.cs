using Phonoplan.Formats.Calculators;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Options that choose how second-order force constants are found, corrected and stored.</summary>
internal static class ConstantsOptions
{
    public static readonly Option<string> Solver = new(
        "--fc-calc --fc-calculator FC_CALCULATOR",
        Arity.One,
        "symfc|traditional",
        "A fit that obeys all invariances (the default), or finite differences.",
        text => OutsideSolvers.AreNamedBy(text) ? "symfc" : text.Choice("symfc", "traditional")
    )
    {
        WhyPassedOver = OutsideSolvers.WhyPassedOver,
    };

    /// <summary>The fit's cutoff, in the calculator's unit of length.</summary>
    public static readonly Option<double> FitCutoff = new(
        "--fc-calc-opt --fc-calculator-options FC_CALCULATOR_OPTIONS",
        Arity.One,
        "\"cutoff = R\"",
        "Fit only the constants within a distance.",
        ParseCutoff
    );

    public static readonly Option<bool> Symmetrise = Option.Switch(
        "!--no-fc-symmetry !--no-sym-fc --fc-symmetry --sym-fc FC_SYMMETRY",
        "Leave the force constants unsymmetrised, or symmetrise them (the default)."
    );

    public static readonly Option<bool> SpaceGroup = Option.Switch(
        "--fc-spg-symmetry FC_SPG_SYMMETRY",
        "Average the force constants over the space group."
    );
    public static readonly Option<double> CutoffRadius = Option.Positive(
        "--cutoff-radius CUTOFF_RADIUS",
        "R",
        "Set force constants beyond this distance to zero."
    );

    public static readonly Option<string> Rotational = Option.Choice(
        "--rotational-sum-rules ROTATIONAL_SUM_RULES",
        "born-huang|huang",
        "Impose invariance under rotation; huang adds zero stress, which sheets need."
    );

    public static readonly Option<bool> Read = Option.Switch(
        "!--noreadfc --readfc READ_FORCE_CONSTANTS",
        "Ignore stored force constants, or insist on them. By default they win over forces."
    );

    public static readonly Option<bool> Write = Option.Switch(
        "--writefc WRITE_FORCE_CONSTANTS",
        "Write FORCE_CONSTANTS."
    );
    public static readonly Option<string> ReadOrWrite = Option.Choice(
        "FORCE_CONSTANTS",
        "read|write",
        "The same as --readfc or --writefc."
    );
    public static readonly Option<bool> Full = Option.Switch(
        "--full-fc FULL_FORCE_CONSTANTS",
        "Store a row for every supercell atom."
    );
    public static readonly Option<string> Format = Option.Choice(
        "--fc-format FC_FORMAT",
        "text|hdf5",
        "The format in which force constants are read and written."
    );
    public static readonly Option<string> ReadFormat = Option.Choice(
        "--readfc-format READFC_FORMAT",
        "text|hdf5",
        "The format in which they are read."
    );
    public static readonly Option<string> WriteFormat = Option.Choice(
        "--writefc-format WRITEFC_FORMAT",
        "text|hdf5",
        "The format in which they are written."
    );

    public static readonly OptionGroup Group = new(
        "Force constants",
        [
            Solver,
            FitCutoff,
            Symmetrise,
            SpaceGroup,
            CutoffRadius,
            Rotational,
            Read,
            Write,
            ReadOrWrite,
            Full,
            Format,
            ReadFormat,
            WriteFormat,
        ]
    );

    /// <summary>
    /// Whether stored constants must (true) or must not (false) be read; null leaves it to the files.
    /// </summary>
    public static bool? Reads(Settings settings) => settings.Find(ReadOrWrite) == "read" ? true : settings.Maybe(Read);

    /// <summary>The fit's cutoff in Å, if there is one.</summary>
    public static double? Cutoff(Settings settings, CalculatorUnits units) => settings.Maybe(FitCutoff) * units.Length;

    // Here and below, | looks at both settings, so that neither is reported as having had no effect.
    public static bool Writes(Settings settings) => settings.Is(Write) | (settings.Find(ReadOrWrite) == "write");

    public static bool WritesHdf5(Settings settings)
    {
        string? format = settings.Find(WriteFormat) ?? settings.Find(Format);
        return (format == "hdf5") | settings.Is(OutputOptions.Hdf5);
    }

    private static double ParseCutoff(OptionText text)
    {
        string[] sides = text.Value.Split('=', StringSplitOptions.TrimEntries);
        if (sides is not [var key, var value] || !key.Equals("cutoff", StringComparison.OrdinalIgnoreCase))
            throw text.Refuse($"cannot be '{text.Value}'.", "the one option of the fit is \"cutoff = R\".");
        double radius = (text with { Parts = [value] }).Reals(1)[0];
        return text.InRange(radius, min: 0, max: 1e6);
    }
}
