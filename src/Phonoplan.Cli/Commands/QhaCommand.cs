using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>The quasi-harmonic approximation, with the flags of phonopy-qha.</summary>
internal sealed class QhaCommand : WorkflowCommand
{
    public override string Name => "qha";

    public override string Summary =>
        "Find thermal expansion, C_P and the Gibbs energy in the quasi-harmonic approximation.";

    public override string Arguments => "e-v.dat thermal_properties.yaml…";

    public override ImmutableArray<string> Examples =>
        ["qha e-v.dat volume-*/thermal_properties.yaml --tmax 800 -p", "qha -b --eos birch_murnaghan e-v.dat"];

    public override ImmutableArray<OptionGroup> Options =>
        [.. QhaOptions.Groups, .. VolumeWorkflow.Graph.OptionsFor(Goal.QuasiHarmonic)];

    protected override Errand Choose(Job job)
    {
        if (job.Arguments.IsEmpty)
            throw new RefusalException(
                "no files are given.",
                "name e-v.dat, and then the thermal_properties.yaml of each of its volumes."
            );
        bool isStatic = job.Settings.Is(QhaOptions.StaticOnly);
        return new(VolumeWorkflow.Graph, isStatic ? Goal.StaticEquationOfState : Goal.QuasiHarmonic);
    }
}
