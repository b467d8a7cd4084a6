using Phonoplan.Harness;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using static Phonoplan.Plans.Vibrations.VibOptions;

namespace Phonoplan.Plans.Vibrations;

/// <summary>A subcommand of vib. It takes no more arguments than it shows.</summary>
internal abstract class VibCommand(string verb, string arguments, string summary, string example) : Command
{
    public override string Name => $"vib {verb}";

    public override string Summary => summary;

    public override string Arguments => arguments;

    public override ImmutableArray<string> Examples => [$"{Name} {example}"];

    public override int Run(Job job) =>
        !arguments.EndsWith('…') && job.Arguments.ElementAtOrDefault(arguments.Split(' ').Length) is { } extra
            ? throw new RefusalException($"'{extra}' belongs to no flag.", $"see phonoplan {Name} --help.")
            : base.Run(job);
}

internal sealed class DisplaceCommand()
    : VibCommand(
        "displace",
        "GEOMETRY.xyz",
        "Displace a molecule or supercell along axes, along modes or at random.",
        "co2.xyz --mode sd --modes modes.yaml --algo mcap --ngrid 50 --temperature 300"
    )
{
    public override ImmutableArray<OptionGroup> Options =>
        [
            new(
                "Displacements",
                [DisplaceMode, Modes, DeltaX, DeltaE, Grid, Only, Algorithm, Temperature, Asr, Seed, Output]
            ),
        ];

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        [.. PlanFrames.FromGeometry(job.Settings.Get(DisplaceMode, "fd")), new WriteFrames()];
}

internal sealed class ModesCommand()
    : VibCommand(
        "modes",
        "GEOMETRY.xyz",
        "Turn the forces on displaced frames into normal modes and free energies.",
        "co2.xyz --forces frame-*/pwscf.xml --asr lin --temperature 0 300"
    )
{
    public override ImmutableArray<OptionGroup> Options =>
        [new("Modes", [Forces, HessianMode, Modes, DeltaX, DeltaE, Grid, Asr, Masses, Temperature, Output])];

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        [.. PlanFrames.FromGeometry(job.Settings.Get(HessianMode, "fd")), new ReadFrameForces(), new SolveModes()];
}

internal sealed class SupercellCommand()
    : VibCommand(
        "supercell",
        "[PARAMETERS.yaml]",
        "Take the modes of a supercell from phonon forces or force constants.",
        "phonopy_params.yaml"
    )
{
    public override ImmutableArray<OptionGroup> Options =>
        [new("Modes", [Temperature, Output]), ConstantsOptions.Group, CellOptions.Group, CalculatorOptions.Group];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new LoadStructure(), new BuildCells()];

    protected override IReadOnlyList<PlanAction> Continue(Job job, Memory found) =>
        [.. CorrectConstants.FromFiles(job, found.Get<CellSource>()), new SupercellModes()];
}

internal sealed class CouplingCommand()
    : VibCommand(
        "epce",
        "MODES",
        "Find electron-phonon coupling energies, and the levels against temperature.",
        "modes.yaml --energies etotal.dat --levels homo.dat --temperature 0 300 -p"
    )
{
    public override ImmutableArray<OptionGroup> Options =>
        [
            new(
                "Coupling",
                [
                    Energies,
                    Levels,
                    CouplingMode,
                    DeltaX,
                    DeltaE,
                    Grid,
                    Degeneracy,
                    Temperature,
                    FrequencyUnit,
                    CouplingUnit,
                    Output,
                ]
            ),
            LevelGroup,
            FigureOptions.Group,
        ];

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        [new ReadModes(), VibrationGraph.AlongModes, new ReadFrameLevels(), new Renormalise(), new WriteReport(Name)];
}

internal sealed class AverageCommand()
    : VibCommand(
        "average",
        "TABLE…",
        "Average levels over stochastic frames, with error bars.",
        "levels.dat --skip 1 --pairs --static -10.5 -1.1"
    )
{
    public override ImmutableArray<OptionGroup> Options => [new("Average", [Pairs, Skip, Static, Output]), LevelGroup];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new AverageLevels()];
}

internal sealed class LevelsCommand()
    : VibCommand(
        "levels",
        "OUTPUT…",
        "Collect the levels of Qbox or pw.x outputs in a table.",
        "frame-*/pwscf.xml --bands 431 432 --spin both"
    )
{
    public override ImmutableArray<OptionGroup> Options => [LevelGroup, new("Table", [Skip, Output])];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new TabulateLevels()];
}

internal sealed class AnharmCommand()
    : VibCommand(
        "anharm",
        "MODES",
        "Measure how anharmonic a trajectory is, and reweight it.",
        "modes.yaml --positions md.xyz --forces md-forces.xyz --skip 100"
    )
{
    public override ImmutableArray<OptionGroup> Options =>
        [
            new(
                "Trajectory",
                [Positions, Forces, Energies, RestEnergy, Temperature, Skip, NoAlign, FrequencyUnit, Output]
            ),
            FigureOptions.Group,
        ];

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        [new ReadModes(), new MeasureAnharmonicity(), new WriteReport(Name)];
}

internal sealed class AlignCommand()
    : VibCommand(
        "align",
        "REFERENCE.xyz FRAMES.xyz",
        "Remove translation and rotation from a trajectory and its forces.",
        "co2.xyz md.xyz --forces md-forces.xyz"
    )
{
    public override ImmutableArray<OptionGroup> Options => [new("Alignment", [NoRotation, Forces, Masses, Output])];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new LoadGeometry(), new AlignFrames()];
}

internal sealed class ExportCommand()
    : VibCommand("export", "MODES", "Write modes for a viewer.", "modes.yaml --format molden")
{
    public override ImmutableArray<OptionGroup> Options => [new("Export", [Format, Output])];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new ReadModes(), new ExportModes()];
}

internal sealed class ConvertFramesCommand()
    : VibCommand(
        "convert",
        "FRAMES.xyz",
        "Write inputs of Qbox or pw.x for a trajectory. For pw.x, -o names a folder.",
        "displaced.xyz --to qe --header header.in -o inputs"
    )
{
    public override ImmutableArray<OptionGroup> Options => [new("Inputs", [To, RunCommand, Header, Frames, Output])];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new ConvertFrames()];
}

internal sealed class ModelCommand()
    : VibCommand(
        "model",
        "GEOMETRY.xyz",
        "Print the energy, forces and levels of a toy model, to try out a workflow.",
        "frame.xyz --model morse --model-parameters 0.7 0.9 3.3 12 --hopping 0.6 0.8 3.3"
    )
{
    public override ImmutableArray<OptionGroup> Options =>
        [new("Model", [FakeOptions.Model, FakeOptions.ModelParameters, Hopping])];

    protected override IReadOnlyList<PlanAction> Plan(Job job) => [new LoadGeometry(), new PrintModel()];
}
