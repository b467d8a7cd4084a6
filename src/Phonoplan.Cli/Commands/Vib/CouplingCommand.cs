using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class CouplingCommand()
    : VibCommand(
        "epce",
        "MODES",
        "Find electron-phonon coupling energies, and the levels against temperature.",
        "modes.yaml --energies etotal.dat --levels homo.dat --temperature 0 300 -p"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [
            new(
                "Coupling",
                [
                    Energies,
                    Levels,
                    CouplingMode,
                    DeltaX,
                    DeltaE,
                    Grid,
                    Degeneracy,
                    Temperature,
                    FrequencyUnit,
                    CouplingUnit,
                    Output,
                ]
            ),
            LevelGroup,
            FigureOptions.Group,
        ];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.Couplings);
}
