using Phonoplan.Options;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class LevelsCommand()
    : VibCommand(
        "levels",
        "OUTPUT…",
        "Collect the levels of Qbox or pw.x outputs in a table.",
        "frame-*/pwscf.xml --bands 431 432 --spin both"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions => [LevelGroup, new("Table", [Skip, Output])];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.LevelTable);
}
