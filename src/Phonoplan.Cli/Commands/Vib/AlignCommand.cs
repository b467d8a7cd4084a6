using Phonoplan.Options;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class AlignCommand()
    : VibCommand(
        "align",
        "REFERENCE.xyz FRAMES.xyz",
        "Remove translation and rotation from a trajectory and its forces.",
        "co2.xyz md.xyz --forces md-forces.xyz"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [new("Alignment", [NoRotation, Forces, Masses, Output])];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.AlignedFrames);
}
