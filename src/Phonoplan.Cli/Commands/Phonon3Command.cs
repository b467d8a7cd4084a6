using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.Phonon3Options;

namespace Phonoplan.Cli.Commands;

/// <summary>Linewidths, spectra and the thermal conductivity, with the flags of phono3py.</summary>
internal sealed class Phonon3Command : WorkflowCommand
{
    public override string Name => "phonon3";

    public override string Summary =>
        "Third-order force constants, phonon lifetimes and the lattice thermal conductivity.";

    public override string Arguments => "[phono3py_disp.yaml] [settings file]";

    public override bool TakesSettingsFile => true;

    public override ImmutableArray<OptionGroup> Options =>
        [
            .. ThirdOrderWorkflow.Graph.OptionsFor(Goal.Properties),
            .. Groups,
            LinewidthJobs.Group,
            .. ThirdOrderWorkflow.ConstantsGroups,
            PotentialOptions.Group,
            ThirdOrderOptions.Displacements,
            FigureOptions.Group,
            Phono3pyLeftovers.Group,
        ];

    public override ImmutableArray<string> Examples =>
        [
            "phonon3 --mesh 19 19 19 --br --ts 300 --isotope",
            "phonon3 --mesh 19 19 19 --lbte --ts 100 300 --report",
            "phonon3 --mesh 19 19 19 --ise --gp 0 --bi \"4 5 6\" --ts 300",
        ];

    protected override Errand Choose(Job job) => new(ThirdOrderWorkflow.Graph, GoalOf(job.Settings));

    protected override void WarmUp(Settings settings)
    {
        if (Conducts(settings))
            ScatteringWarmUp.Start(settings.Is(Lbte));
    }

    private static Goal GoalOf(Settings settings)
    {
        if (PotentialOptions.EndsWithPotential(settings))
            return Goal.Potential;
        Phonon3Clashes.RefuseAmongResults(settings);
        if (settings.Is(ListPoints) && !settings.Is(Phonon3Options.CountTriplets))
            return Goal.GridPoints;
        Phonon3Clashes.RefuseWithoutPotential(settings);
        return Goal.Properties;
    }
}
