using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class ExportCommand()
    : VibCommand("export", "MODES", "Write modes for a viewer.", "modes.yaml --format molden")
{
    public override ImmutableArray<OptionGroup> Options => [new("Export", [Format, Output])];

    protected override Errand Choose(Job job) => new(VibrationWorkflow.Graph, Goal.ExportedModes);
}
