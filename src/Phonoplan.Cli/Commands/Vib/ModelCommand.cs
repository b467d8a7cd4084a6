using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.VibOptions;

namespace Phonoplan.Cli.Commands;

internal sealed class ModelCommand()
    : VibCommand(
        "model",
        "GEOMETRY.xyz",
        "Print the energy, forces and levels of a toy model, to try out a workflow.",
        "frame.xyz --model morse --model-parameters 0.7 0.9 3.3 12 --hopping 0.6 0.8 3.3"
    )
{
    protected override ImmutableArray<OptionGroup> SharedOptions =>
        [new("Model", [FakeOptions.Model, FakeOptions.ModelParameters, Hopping])];

    protected override Errand Errand => new(VibrationWorkflow.Graph, Goal.Evaluation);
}
