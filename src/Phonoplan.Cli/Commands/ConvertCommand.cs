using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Rewrites a structure for another calculator, with the flags of phonopy-calc-convert.</summary>
internal sealed class ConvertCommand : WorkflowCommand
{
    public override string Name => "convert";

    public override string Summary => "Convert a structure from one calculator's format to another's.";

    public override string Arguments => "[INPUT OUTPUT]";

    public override ImmutableArray<OptionGroup> Options => [ConvertOptions.Group];

    public override ImmutableArray<string> Examples =>
        ["convert POSCAR cell.xyz", "convert -i NaCl.in -o POSCAR --calcin qe --calcout vasp"];

    protected override Errand Choose(Job job) => new(CalculatorWorkflow.Graph, Goal.Conversion);
}
