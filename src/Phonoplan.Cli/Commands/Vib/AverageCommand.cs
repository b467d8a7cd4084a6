using Phonoplan.Options;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class AverageCommand()
    : VibCommand(
        "average",
        "TABLE…",
        "Average levels over stochastic frames, with error bars.",
        "levels.dat --skip 1 --pairs --static -10.5 -1.1"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [new("Average", [Pairs, Skip, Static, Output]), LevelGroup];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.LevelAverage);
}
