using Phonoplan.Options;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class ExportCommand()
    : VibCommand("export", "MODES", "Write modes for a viewer.", "modes.yaml --format molden")
{
    protected override ImmutableArray<OptionGroup> SharedOptions => [new("Export", [Format, Output])];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.ExportedModes);
}
