using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Execution;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Vibrations;
using static Phonoplan.Plans.Vibrations.VibOptions;

namespace Phonoplan.Plans.Vibrations;

/// <summary>From a geometry to its modes, and from modes to renormalised levels, through the steps of the vib commands.</summary>
internal sealed class VibrationGraph : GraphPart
{
    public static PlanFrames AlongModes { get; } =
        new("mode-displacements", typeof(NormalModes), settings => settings.Get(CouplingMode, "enmfd"));

    public override string Graph => "vibrations";

    public override ImmutableArray<OptionGroup> Options =>
        [
            new(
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
                    Forces,
                    Energies,
                    Levels,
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
                    FakeOptions.Model,
                    FakeOptions.ModelParameters,
                ]
            ),
            LevelGroup,
            FigureOptions.Group,
            ExecutionOptions.Parameters,
        ];

    public override void Build(StepColumns columns) =>
        columns
            .Add("geometries", new LoadGeometry())
            .Add("axes", new PlanFrames("cartesian-displacements", typeof(Geometry), _ => "fd"))
            .Add(
                "forces",
                new ModelFrames("model-forces", needsLevels: false),
                new ProgramFrames("program-forces", Quantity.Forces),
                new ReadFrameForces()
            )
            .Add("modes", new SolveModes(), new ReadModes())
            .Add(
                "displacements",
                AlongModes,
                new PlanFrames("stochastic-displacements", typeof(NormalModes), _ => "sd")
            )
            .Add(
                "levels",
                new ModelFrames("model-levels", needsLevels: true),
                new ProgramFrames("program-levels", Quantity.Levels)
            )
            .Add("stored-levels", new ReadFrameLevels())
            .Add("analyses", new Renormalise(), new MeasureAnharmonicity(), new WriteReport("vib"))
            .Add("files", new ExportModes(), new AlignFrames(), new ConvertFrames(), new AverageLevels())
            .Link("geometries", "axes", "forces", "normal-modes", "export-modes")
            .Link("modes", "displacements", "levels", "renormalise", "write-report")
            .Link("mode-displacements", "read-levels", "renormalise")
            .Link("model-levels", "anharmonicity")
            .Link("load-geometry", "align-frames");
}

/// <summary>Lets phonon force constants end in the modes of their supercell.</summary>
internal sealed class SupercellModesGraph : GraphPart
{
    public override string Graph => "phonon";

    public override void Build(StepColumns columns) =>
        columns.Add("standing-waves", new SupercellModes()).Link("fit", "supercell-modes");
}
