using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of phono3py that lead up to the force constants.</summary>
internal static class ThirdOrderOptions
{
    public static readonly Option<IntMat3> PhononDim = Option.Numbers(
        "--dim-fc2 DIM_FC2 PHONON_SUPERCELL_DIMENSION",
        "N N N",
        "A separate, usually larger, supercell for the second order.",
        CellOptions.SupercellMatrix
    );

    public static readonly Option<double> CutoffPair = Option.Positive(
        "--cutoff-pair --cutoff-pair-distance CUTOFF_PAIR_DISTANCE",
        "R",
        "Leave out pairs of atoms this far apart, in the calculator's unit of length."
    );

    public static readonly Option<SupercellCount> PhononRandom = Option.Numbers(
        "--rd-fc2 --random-displacements-fc2 RANDOM_DISPLACEMENTS_FC2",
        "N|auto",
        "Displace the supercell of --dim-fc2 at random, N times.",
        DisplaceOptions.Count
    );

    public static readonly Option<bool> PhononPlusMinus = Option.Switch(
        "--pm-fc2 PM_FC2",
        "Displace the supercell of --dim-fc2 both ways."
    );

    public static readonly Option<PerOrder<Solver>> Solvers = new(
        "--fc-calc --fc-calculator FC_CALCULATOR",
        Arity.One,
        "traditional|symfc",
        "Finite differences (the default for pairs) or a fit; \"A|B\" gives A to fc2 and B to fc3.",
        text => OutsideSolvers.AreNamedBy(text) ? new(null, null, IsSplit: false) : Split(text, SolverNamed)
    )
    {
        WhyPassedOver = OutsideSolvers.WhyPassedOver,
    };

    public static readonly Option<PerOrder<double>> FitCutoffs = new(
        "--fc-calc-opt --fc-calculator-options FC_CALCULATOR_OPTIONS",
        Arity.One,
        "\"cutoff = R\"",
        "Fit only the constants within R Å; \"A|B\" gives A to fc2 and B to fc3.",
        text => Split(text, part => (double)ConstantsOptions.FitCutoff.Parse(part))
    );

    public static readonly Option<bool> Fit = Option.Switch("--symfc", "The same as --fc-calc symfc.");
    public static readonly Option<bool> Project = Option.Switch(
        "--symfc-projector USE_SYMFC_PROJECTOR",
        "Impose all invariances on stored constants too, and keep those of a cutoff within it."
    );
    public static readonly Option<double> CutoffCubic = Option.Positive(
        "--cutoff-fc3 --cutoff-fc3-distance CUTOFF_FC3_DISTANCE",
        "R",
        "Set fc3 to zero beyond R Å."
    );
    public static readonly Option<bool> Full = Option.Switch(
        "--full-fc !--cfc !--compact-fc !COMPACT_FC FULL_FORCE_CONSTANTS",
        "Store a row for every supercell atom."
    );
    public static readonly Option<bool> ReadHarmonic = Option.Switch(
        "!--no-read-fc2 --fc2 READ_FC2",
        "Ignore fc2.hdf5, or insist on it. By default it is used when present."
    );
    public static readonly Option<bool> ReadCubic = Option.Switch(
        "!--no-read-fc3 --fc3 READ_FC3",
        "Ignore fc3.hdf5, or insist on it. By default it is used when present."
    );
    public static readonly Option<bool> ReadShengBte = Option.Switch(
        "--read-shengbte READ_SHENGBTE",
        "Take the constants from FORCE_CONSTANTS_2ND and FORCE_CONSTANTS_3RD."
    );
    public static readonly Option<bool> WriteShengBte = Option.Switch(
        "--write-shengbte WRITE_SHENGBTE",
        "Write those two files."
    );
    public static readonly Option<string> SummaryName = Option.Text(
        "-o OUTPUT_YAML_FILENAME",
        "FILE",
        "The name of the summary (default: phono3py.yaml)."
    );

    public static readonly OptionGroup Cells = CellOptions.Group with
    {
        Options = CellOptions.Group.Options.Insert(1, PhononDim),
    };

    public static readonly OptionGroup Displacements = new(
        "Displacements",
        [
            DisplaceOptions.Create,
            DisplaceOptions.Amplitude,
            DisplaceOptions.PlusMinus,
            DisplaceOptions.Diagonal,
            CutoffPair,
            DisplaceOptions.Random,
            DisplaceOptions.MaxAmplitude,
            DisplaceOptions.RandomFactor,
            DisplaceOptions.Seed,
            PhononRandom,
            PhononPlusMinus,
        ]
    );

    public static readonly OptionGroup Constants = new(
        "Force constants",
        [
            Solvers,
            Fit,
            FitCutoffs,
            CutoffPair,
            CutoffCubic,
            ConstantsOptions.Symmetrise,
            Project,
            ConstantsOptions.Rotational,
            Full,
            ReadHarmonic,
            ReadCubic,
            ReadShengBte,
            WriteShengBte,
            OutputOptions.SaveParameters,
            SummaryName,
        ]
    );

    /// <summary>The solvers that the user chose, if any.</summary>
    public static PerOrder<Solver>? ChosenSolvers(Settings settings) =>
        (settings.Is(Fit), settings.Find(Solvers)) switch
        {
            (false, { Harmonic: null, Cubic: null }) => null,
            (false, var chosen) => chosen,
            (true, null or { Harmonic: Solver.Fit, Cubic: Solver.Fit }) => new(Solver.Fit, Solver.Fit, IsSplit: false),
            _ => throw settings.Refuse(Solvers, "contradicts --symfc.", "keep one of the two."),
        };

    private static Solver SolverNamed(OptionText text) =>
        OutsideSolvers.AreNamedBy(text) || text.Choice("traditional", "symfc") == "symfc"
            ? Solver.Fit
            : Solver.Differences;

    private static PerOrder<T> Split<T>(OptionText text, Func<OptionText, T> parse)
        where T : struct
    {
        T? Part(string part) => part.Length == 0 ? null : parse(text with { Parts = [part] });
        T?[] parts = Array.ConvertAll(text.Value.Split('|', StringSplitOptions.TrimEntries), Part);
        if (parts.Length > 2)
            throw text.Refuse("has more than two parts.", "give \"A|B\": A for fc2 and B for fc3.");
        return new(parts[0], parts[^1], IsSplit: parts.Length == 2);
    }
}
