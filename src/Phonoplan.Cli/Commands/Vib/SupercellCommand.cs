using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class SupercellCommand()
    : VibCommand(
        "supercell",
        "[PARAMETERS.yaml]",
        "Take the modes of a supercell from phonon forces or force constants.",
        "phonopy_params.yaml"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [new("Modes", [Temperature, Output]), ConstantsOptions.Group, CellOptions.Group, CalculatorOptions.Group];

    protected override Errand Errand => new(HarmonicWorkflow.Graph, Goal.SupercellModes);
}
