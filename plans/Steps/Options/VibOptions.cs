using Phonoplan.Formats.Vibrations;
using Phonoplan.Options;
using Phonoplan.Vibrations;

namespace Phonoplan.Plans.Steps;

/// <summary>The options of the vib commands. Lengths and total energies are in atomic units, as in PyEPFD.</summary>
internal static class VibOptions
{
    private static readonly string UnitNames = string.Join('|', EnergyUnit.All);

    public static readonly Option<string> Output = Option.Text(
        "-o --output",
        "FILE",
        "Another name for the first output."
    );
    public static readonly Option<string> Modes = Option.Text(
        "--modes",
        "FILE",
        "The modes to move along, from vib modes."
    );
    public static readonly Option<string> Asr = Option.Choice(
        "--asr",
        ModesYaml.RuleNames,
        "The sum rule: 0, 3, 5 or 6 rigid modes (default: that of the modes, or none)."
    );
    public static readonly Option<double[]> Masses = Option.Numbers(
        "--masses",
        "AMU…",
        "A mass for each atom (default: standard weights).",
        text => text.Reals()
    );
    public static readonly Option<double[]> Temperature = Option.Numbers(
        "--temperature",
        "K…",
        "In kelvin (default 0).",
        text => Array.ConvertAll(text.Reals(), value => text.InRange(value, 0, 1e6))
    );

    public static readonly Option<string> DisplaceMode = Option.Choice(
        "--mode",
        "fd|nmfd|enmfd|nms|enms|sd",
        "Cartesian steps; steps of equal length or energy along all modes, or along some; or stochastic samples."
    );

    public static readonly Option<string> HessianMode = Option.Choice(
        "--mode",
        "fd|nmfd|enmfd",
        "How the frames were displaced."
    );
    public static readonly Option<string> CouplingMode = Option.Choice(
        "--mode",
        "enmfd|nmfd",
        "How the frames were displaced."
    );
    public static readonly Option<double> DeltaX = Option.Positive(
        "--deltax",
        "BOHR",
        "The length of a step (default 0.005)."
    );
    public static readonly Option<double> DeltaE = Option.Positive(
        "--deltae",
        "HA",
        "The energy of a step of enmfd and enms (default 0.001)."
    );
    public static readonly Option<int> Grid = Option.Integer(
        "--ngrid",
        "N",
        "The steps on each side, or the number of random draws (default 1).",
        min: 1
    );
    public static readonly Option<int[]> Only = Places("--only", "MODE…", "The modes to move along, from 1.");
    public static readonly Option<string> Algorithm = Option.Choice(
        "--algo",
        "os|osap|osr|osrap|mc|mcap",
        "For sd: one shot, random signs or Monte Carlo; ap adds antithetic twins (default osap)."
    );

    public static readonly Option<int> Seed = Option.Integer("--seed", "N", "Seeds the random draws (default 0).");

    public static readonly Option<ImmutableArray<string>> Forces = Option.Words(
        "--forces",
        "FILE…",
        "xyz in Ha/bohr, Qbox outputs or XML files of pw.x, in order."
    );
    public static readonly Option<ImmutableArray<string>> Energies = Option.Words(
        "--energies",
        "FILE…",
        "A column in Ha, Qbox outputs or XML files of pw.x, in order."
    );
    public static readonly Option<ImmutableArray<string>> Levels = Option.Words(
        "--levels",
        "FILE…",
        "A table in eV with a row per frame, Qbox outputs or XML files of pw.x."
    );
    public static readonly Option<ImmutableArray<string>> Positions = Option.Words(
        "--positions",
        "FILE…",
        "The trajectory: xyz, Qbox outputs or XML files of pw.x."
    );
    public static readonly Option<int> Skip = Option.Integer(
        "--skip",
        "N",
        "Drop so many leading frames of every input."
    );

    public static readonly Option<int[]> Bands = Places(
        "--bands",
        "N…",
        "The bands or columns to take, from 1 (default: all)."
    );
    public static readonly Option<string> Spin = Option.Choice(
        "--spin",
        "up|down|both",
        "The spin of those bands (default up)."
    );
    public static readonly Option<int> KPoint = Option.Integer(
        "--kpoint",
        "N",
        "Their k-point, from 1 (default 1).",
        min: 1
    );
    public static readonly Option<double> Degeneracy = Option.Real(
        "--degeneracy",
        "EV",
        "Levels closer than this get their mean (default 0.002).",
        min: 0
    );
    public static readonly Option<string> FrequencyUnit = Option.Choice(
        "--frequency-unit",
        UnitNames,
        "The unit of the frequencies that are written (default cm-1)."
    );
    public static readonly Option<string> CouplingUnit = Option.Choice(
        "--epce-unit",
        UnitNames,
        "The unit of the coupling energies and their sum (default meV)."
    );

    public static readonly Option<bool> Pairs = Option.Switch(
        "--pairs",
        "Merge rows 1 and 2, 3 and 4 and so on, which are antithetic twins."
    );
    public static readonly Option<double[]> Static = Option.Numbers(
        "--static",
        "EV…",
        "The levels at rest, one for each column.",
        text => text.Reals()
    );
    public static readonly Option<double> RestEnergy = Option.Real(
        "--e0",
        "HA",
        "The total energy of the geometry at rest."
    );
    public static readonly Option<bool> NoAlign = Option.Switch(
        "--no-align",
        "Take the frames as they are, without removing translation and rotation."
    );
    public static readonly Option<bool> NoRotation = Option.Switch("--no-rotation", "Only match the centres of mass.");

    public static readonly Option<string> Format = Option.Choice(
        "--format",
        "axsf|nmd|molden|dynmat",
        "For XCrySDen, VMD or Molden; or the dynamical matrix as a table."
    );
    public static readonly Option<string> To = Option.Choice("--to", "qbox|qe", "The program whose input to write.");
    public static readonly Option<string> RunCommand = Option.Text(
        "--run",
        "COMMAND",
        "The Qbox command that follows each frame."
    );
    public static readonly Option<string> Header = Option.Text(
        "--header",
        "FILE",
        "A pw.x input without its cell and positions."
    );
    public static readonly Option<int[]> Frames = Option.Numbers(
        "--frames",
        "FIRST LAST [STEP]",
        "The frames to convert, from 1 (default: all).",
        FrameRange
    );

    public static readonly Option<double[]> Hopping = Option.Numbers(
        "--hopping",
        "T BETA R0",
        "The tight-binding model of levels: −T exp(−BETA (r − R0)) between all atoms, in eV and Å.",
        text => text.Reals(3)
    );

    public static readonly OptionGroup LevelGroup = new("Choosing levels", [Bands, Spin, KPoint]);

    public static readonly OptionGroup InScenarios = new(
        "Vibrations",
        [
            Asr,
            Masses,
            Temperature,
            CouplingMode,
            DeltaX,
            DeltaE,
            Grid,
            Only,
            Algorithm,
            Seed,
            Modes,
            Forces,
            Energies,
            Levels,
            Positions,
            RestEnergy,
            NoAlign,
            Degeneracy,
            FrequencyUnit,
            CouplingUnit,
            Pairs,
            Skip,
            Static,
            NoRotation,
            Format,
            To,
            RunCommand,
            Header,
            Frames,
            Hopping,
        ]
    );

    public static double[] Temperatures(Settings settings) => settings.Get(Temperature, [0]);

    public static double OneTemperature(Settings settings)
    {
        if (Temperatures(settings) is [var only])
            return only;
        throw settings.Refuse(Temperature, "takes one value here.", "run once for each temperature.");
    }

    /// <summary>The gap, in eV, under which levels count as one.</summary>
    public static double DegenerateGap(Settings settings) => settings.Get(Degeneracy, 0.002);

    public static SumRule Rule(Settings settings, SumRule fallback) =>
        settings.Find(Asr) is { } name ? ModesYaml.RuleNamed(name) : fallback;

    public static EnergyUnit FrequencyUnitOf(Settings settings) =>
        EnergyUnit.Named(settings.Get(FrequencyUnit, "cm-1"));

    public static T Required<T>(this Settings settings, Option<T> option)
        where T : notnull
    {
        if (settings.TryGet(option, out var value))
            return value;
        throw new RefusalException($"{option.Name} is needed.", $"give {option.Name} {option.Placeholder}");
    }

    private static int[] FrameRange(OptionText text)
    {
        int[] range = text.Integers(2, 3);
        if (range.Min() < 1 || range[1] < range[0])
            throw text.Refuse("is not a range of frames.", "give the first and last, from 1.");
        return range;
    }

    // Users count from 1, and the library from 0.
    private static Option<int[]> Places(string name, string placeholder, string help) =>
        Option.Numbers(name, placeholder, help, text =>
            Array.ConvertAll(text.Integers(), place => (int)text.InRange(place, 1, int.MaxValue) - 1)
        );
}
