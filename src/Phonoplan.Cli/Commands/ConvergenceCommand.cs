using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Answers "have I computed enough supercells?" in one run.</summary>
internal sealed class ConvergenceCommand : WorkflowCommand
{
    public override string Name => "convergence";

    public override string Summary =>
        "Train potentials on more and more supercells, and follow the thermal conductivity.";

    public override string Arguments => "[phono3py_params.yaml]";

    public override ImmutableArray<OptionGroup> Options =>
        [
            new("Training", [FollowConvergence.Sizes, PotentialOptions.Parameters, PotentialOptions.Relax]),
            new(
                "Displacements",
                [
                    DisplaceOptions.Random,
                    DisplaceOptions.RandomFactor,
                    DisplaceOptions.Amplitude,
                    DisplaceOptions.Seed,
                    ThirdOrderOptions.CutoffPair,
                ]
            ),
            new(
                "Conductivity",
                [
                    MeshOptions.Mesh,
                    Phonon3Options.Temperatures,
                    Phonon3Options.Rta,
                    Phonon3Options.Lbte,
                    Phonon3Options.Sigmas,
                    Phonon3Options.Isotope,
                    Phonon3Options.Boundary,
                ]
            ),
            ThirdOrderOptions.Cells,
            NacOptions.Group,
            FigureOptions.Group,
        ];

    public override ImmutableArray<string> Examples =>
        [
            "convergence --mesh 19 19 19 -p",
            "convergence phono3py_params.yaml --sizes 20 40 60 80 --mlp-params \"ntest=20\" --mesh 40 --ts 300",
        ];

    protected override Errand Choose(Job job)
    {
        if (!job.Settings.Has(MeshOptions.Mesh))
            throw MeshConvention.NoMesh();
        if (job.Settings.Is(Phonon3Options.Lbte) && job.Settings.Is(Phonon3Options.Rta))
            throw job.Settings.Refuse(Phonon3Options.Lbte, "and --br exclude each other.", "keep one of the two.");
        return new(ThirdOrderWorkflow.Graph, Goal.Convergence);
    }

    protected override Job Prepare(Job job)
    {
        var settings = job.Settings;
        if (!settings.Has(Phonon3Options.Temperatures))
            settings = settings.With(Phonon3Options.Temperatures, [300]);
        if (!Phonon3Options.Conducts(settings))
            settings = settings.With(Phonon3Options.Rta, true);
        return job with { Settings = settings };
    }
}
