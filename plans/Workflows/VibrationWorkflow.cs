using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>From a geometry to its modes, and from modes to renormalised levels. It serves the vib commands.</summary>
internal static class VibrationWorkflow
{
    public static Workflow Graph { get; } =
        new Workflow("vibrations") { SharedOptions = () => InScenarios }
            .Stage(new LoadGeometry().For(Goal.Frames, Goal.NormalModes))
            .Stage(new ReadModes())
            .Stage(ForceSources.Named)
            .Stage(new PrintModel().For(Goal.Evaluation))
            // Normal modes, from displacements along the axes or along earlier modes
            .Stage(PlanFrames.AlongAxes.When(request => Displacement(request) == "fd"), PlanFrames.AlongEarlierModes)
            .Stage(new ReadFrameForces(), new EvaluateFrameForces())
            .Stage(new SolveModes().For(Goal.NormalModes).When(request => request.Goal is Goal.NormalModes))
            // Levels, from displacements along those modes
            .Stage(
                PlanFrames.Stochastic.When(request => Displacement(request) == "sd"),
                PlanFrames.AlongModes.When(request => Displacement(request) != "fd")
            )
            .Stage(new WriteFrames().For(Goal.Frames))
            .Stage(new ReadFrameLevels(), new EvaluateFrameLevels())
            .Stage(new Renormalise().For(Goal.Couplings))
            // Trajectories and files
            .Stage(new MeasureAnharmonicity().For(Goal.Anharmonicity))
            .Stage(new ExportModes().For(Goal.ExportedModes))
            .Stage(new AlignFrames().For(Goal.AlignedFrames))
            .Stage(new ConvertFrames().For(Goal.Conversion))
            .Stage(new TabulateLevels().For(Goal.LevelTable))
            .Stage(new AverageLevels().For(Goal.LevelAverage))
            .Stage(new WriteReport().For(Goal.Couplings, Goal.Anharmonicity));

    private static ImmutableArray<OptionGroup> InScenarios =>
        [VibOptions.InScenarios, VibOptions.LevelGroup, FigureOptions.Group, .. ForceSources.Options];

    /// <summary>The kind of displacement of vib displace and vib modes, each of which has its own --mode.</summary>
    private static string? Displacement(Request request) =>
        request.Goal switch
        {
            Goal.Frames => request.Settings.Get(VibOptions.DisplaceMode, "fd"),
            Goal.NormalModes => request.Settings.Get(VibOptions.HessianMode, "fd"),
            _ => null,
        };
}
