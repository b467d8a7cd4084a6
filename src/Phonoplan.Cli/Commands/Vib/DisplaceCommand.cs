using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class DisplaceCommand()
    : VibCommand(
        "displace",
        "GEOMETRY.xyz",
        "Displace a molecule or supercell along axes, along modes or at random.",
        "co2.xyz --mode sd --modes modes.yaml --algo mcap --ngrid 50 --temperature 300"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [
            new(
                "Displacements",
                [DisplaceMode, VibOptions.Modes, DeltaX, DeltaE, Grid, Only, Algorithm, Temperature, Asr, Seed, Output]
            ),
        ];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.Frames);
}
