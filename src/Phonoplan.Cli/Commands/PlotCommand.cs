using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Draws saved outputs, or exports them for gnuplot.</summary>
internal sealed class PlotCommand : WorkflowCommand
{
    public override string Name => "plot";

    public override string Summary =>
        "Draw or overlay saved bands, DOS, thermal properties, Grüneisen parameters and conductivities.";

    public override string Arguments => "FILE…";

    public override ImmutableArray<OptionGroup> Options => [PlotOptions.Group];

    public override ImmutableArray<string> Examples =>
        [
            "plot band.yaml projected_dos.dat -o bands.pdf",
            "plot pbe/band.yaml lda/band.yaml --labels PBE LDA --unit cm-1",
            "plot band.yaml --gnuplot > band.dat",
        ];

    protected override Errand Choose(Job job) => new(PlotWorkflow.Graph, Goal.Plot);
}
