using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Fakes;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Phonoplan as a force program: one structure in, its energy and forces out.</summary>
internal sealed class ForcesCommand : WorkflowCommand
{
    public override string Name => "forces";

    public override string Summary =>
        "Evaluate a model or a trained potential on a structure, and give the energy and forces as extended XYZ.";

    public override string Arguments => "STRUCTURE";

    public override ImmutableArray<OptionGroup> Options =>
        [
            new(
                "Forces",
                [FakeOptions.Model, FakeOptions.ModelParameters, ForceSources.PotentialFile, EvaluateStructure.Output]
            ),
            CalculatorOptions.Group,
        ];

    public override ImmutableArray<string> Examples =>
        [
            "forces POSCAR-001 --model stillinger-weber -o forces-001.xyz",
            "forces supercell-001.in --qe --potential polymlp.yaml",
        ];

    protected override Errand Choose(Job job)
    {
        if (job.Settings.Has(FakeOptions.Model) == job.Settings.Has(ForceSources.PotentialFile))
            throw new RefusalException("forces needs one source of forces.", "give either --model or --potential.");
        return new(CalculatorWorkflow.Graph, Goal.Evaluation);
    }
}
