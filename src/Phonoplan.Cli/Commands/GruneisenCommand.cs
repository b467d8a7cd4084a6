using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Mode Grüneisen parameters, with the flags of phonopy-gruneisen.</summary>
internal sealed class GruneisenCommand : WorkflowCommand
{
    public override string Name => "gruneisen";

    public override string Summary => "Find mode Grüneisen parameters from the phonons at three volumes.";

    public override string Arguments => "REFERENCE EXPANDED COMPRESSED";

    public override ImmutableArray<string> Examples =>
        [
            "gruneisen orig plus minus --mesh 20 20 20 -p",
            "gruneisen orig plus minus --dim 2 2 2 -c POSCAR --band auto -p",
        ];

    public override ImmutableArray<OptionGroup> Options =>
        [.. GruneisenOptions.Groups, .. VolumeWorkflow.Graph.OptionsFor(Goal.Gruneisen)];

    protected override Errand Choose(Job job)
    {
        if (!job.Settings.Has(ModeFlags.Band) && !job.Settings.Has(MeshOptions.Mesh))
            throw new RefusalException("no q-points are given.", "add --mesh or --band.");
        return new(VolumeWorkflow.Graph, Goal.Gruneisen);
    }
}
