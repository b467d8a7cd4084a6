using Phonoplan.Options;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class ConvertFramesCommand()
    : VibCommand(
        "convert",
        "FRAMES.xyz",
        "Write inputs of Qbox or pw.x for a trajectory. For pw.x, -o names a folder.",
        "displaced.xyz --to qe --header header.in -o inputs"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [new("Inputs", [To, RunCommand, Header, Frames, Output])];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.Conversion);
}
