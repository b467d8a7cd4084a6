using Phonoplan.Harmonic;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>Harmonic phonons, with the flags of phonopy.</summary>
internal sealed class PhononCommand : WorkflowCommand
{
    private static readonly Option InitFlags = Option.Unsupported(
        "-f --force-sets --fz --force-sets-zero --fc --force-constants --symmetry "
            + "CREATE_FORCE_SETS CREATE_FORCE_SETS_ZERO CREATE_FORCE_CONSTANTS",
        "give it to phonoplan init."
    );

    public override string Name => "phonon";

    public override string Summary =>
        "Turn forces into phonons: bands, densities of states, thermal properties and more.";

    public override string Arguments => "[SETTINGS] [PARAMETERS.yaml]";

    public override bool TakesSettingsFile => true;

    public override ImmutableArray<OptionGroup> Options =>
        [
            .. HarmonicWorkflow.Graph.OptionsFor(Goal.Properties),
            .. HarmonicOptions.OfProperties,
            PhonopyLeftovers.Group with
            {
                Options = PhonopyLeftovers.Group.Options.Add(InitFlags),
            },
        ];

    public override ImmutableArray<string> Examples =>
        [
            "phonon --band auto --mesh 40 --dos -t -p",
            "phonon --band \"0 0 0  1/2 0 1/2\" --band-labels Γ X -p -s",
            "phonon phonopy_params.yaml --qpoints 0 0 0 --q-direction 1 0 0",
            "phonon band.conf --report",
        ];

    public override void WarmUpEarly() => KernelWarmUp.Start();

    protected override Errand Choose(Job job)
    {
        var settings = job.Settings;
        PotentialOptions.RefuseIdle(settings);
        if (PotentialOptions.EndsWithPotential(settings))
            return new(HarmonicWorkflow.Graph, Goal.Potential);

        bool displaces = settings.Is(DisplaceOptions.Create) || settings.Has(DisplaceOptions.Random);
        if (displaces && !settings.Is(PotentialOptions.Use) && !DisplaceThermally.IsWanted(settings))
            throw new RefusalException(
                "-d and --rd make supercells, which is not a job for phonon.",
                "run phonoplan init with these flags; here they need --rd-temperature or --pypolymlp."
            );
        return new(HarmonicWorkflow.Graph, Goal.Properties);
    }

    // The automatic path is that of the true primitive cell, whatever a parameter file stores.
    protected override Job Prepare(Job job)
    {
        bool findsPrimitive = job.Settings.Maybe(ModeFlags.Band) is [] && !job.Settings.Has(CellOptions.PrimitiveAxes);
        return findsPrimitive ? job with { Settings = job.Settings.With(CellOptions.PrimitiveAxes, new(null)) } : job;
    }

    protected override void WarmUp(Settings settings) => KernelWarmUp.Start();
}
