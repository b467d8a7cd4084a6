using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class AnharmCommand()
    : VibCommand(
        "anharm",
        "MODES",
        "Measure how anharmonic a trajectory is, and reweight it.",
        "modes.yaml --positions md.xyz --forces md-forces.xyz --skip 100"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [
            new(
                "Trajectory",
                [Positions, Forces, Energies, RestEnergy, Temperature, Skip, NoAlign, FrequencyUnit, Output]
            ),
            FigureOptions.Group,
        ];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.Anharmonicity);
}
