using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class ModesCommand()
    : VibCommand(
        "modes",
        "GEOMETRY.xyz",
        "Turn the forces on displaced frames into normal modes and free energies.",
        "co2.xyz --forces frame-*/pwscf.xml --asr lin --temperature 0 300"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [new("Modes", [Forces, HessianMode, VibOptions.Modes, DeltaX, DeltaE, Grid, Asr, Masses, Temperature, Output])];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.NormalModes);
}
