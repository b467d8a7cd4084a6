using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Prints a BORN file, as phonopy-vasp-born, phonopy-qe-born and phonopy-crystal-born do.</summary>
internal sealed class BornCommand : WorkflowCommand
{
    public override string Name => "born";

    public override string Summary =>
        "Print a BORN file from the dielectric tensor and Born charges in a calculator's output.";

    public override string Arguments => "[FILE…]";

    public override ImmutableArray<OptionGroup> Options => [BornOptions.Group];

    public override ImmutableArray<string> Examples =>
        ["born --vasp vasprun.xml > BORN", "born --qe NaCl.in NaCl.ph.out > BORN", "born --crystal crystal.o > BORN"];

    protected override Errand Choose(Job job) => new(CalculatorWorkflow.Graph, Goal.BornCharges);
}
