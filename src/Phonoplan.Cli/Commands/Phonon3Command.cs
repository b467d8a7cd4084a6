using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;
using static Phonoplan.Plans.Steps.Phonon3Options;

namespace Phonoplan.Cli.Commands;

/// <summary>phono3py: from forces to third-order constants, and from those to linewidths, spectra and the thermal conductivity.</summary>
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

    protected override Errand Choose(Job job)
    {
        var settings = job.Settings;
        if (PotentialOptions.EndsWithPotential(settings))
            return new(ThirdOrderWorkflow.Graph, Goal.Potential);

        RefuseClashes(settings, Conducts(settings));
        if (settings.Is(ListPoints) && !settings.Is(Phonon3Options.CountTriplets))
            return new(ThirdOrderWorkflow.Graph, Goal.GridPoints);

        PotentialOptions.RefuseIdle(settings);
        if (
            !settings.Is(PotentialOptions.Use)
            && Array.Find<Option>([DisplaceOptions.Create, DisplaceOptions.Random], given => IsAsked(settings, given))
                is { } option
        )
            throw settings.Refuse(
                option,
                "makes displacements, which phonon3 does only for --pypolymlp.",
                "use phonoplan init3 to write supercells for a calculator."
            );
        return new(ThirdOrderWorkflow.Graph, Goal.Properties);
    }

    protected override void WarmUp(Settings settings)
    {
        if (Conducts(settings))
            ScatteringWarmUp.Start(settings.Is(Lbte));
    }

    private static bool IsAsked(Settings settings, Option option) =>
        option is Option<bool> toggle ? settings.Is(toggle) : settings.Has(option);

    private static void RefuseClashes(Settings settings, bool conducts)
    {
        bool Given(Option option) => settings.Given.Any(given => given.Option == option && given.Value is not false);
        bool symmetrises = settings.Given.Any(given =>
            given.Option == Phono3pyLeftovers.SymmetriseStrengths && given.Text.Boolean()
        );
        if (symmetrises && !settings.Is(AverageOrigins, true))
            throw settings.Refuse(
                Phono3pyLeftovers.SymmetriseStrengths,
                "is not supported with --v2.",
                "leave out both."
            );
        if (settings.Is(Rta) && settings.Is(Lbte))
            throw settings.Refuse(
                Lbte,
                "and --br write the same file.",
                "keep --lbte, which gives the relaxation-time result too."
            );
        bool writesShards = settings.Is(WriteShards) || Given(GridPoints) || Given(GridAddresses);
        if (conducts && Given(Bands) && !writesShards && !HasBandSpectra(settings))
            throw settings.Refuse(
                Bands,
                "does not apply to the conductivity, which needs all bands.",
                "leave it out, or add --write-gamma to write the shards of those bands."
            );
        foreach (var option in (ReadOnlySpan<Option>)[WriteShards, ReadShards, ReadCollisions])
            if (!conducts && Given(option))
                throw settings.Refuse(option, "belongs to a conductivity calculation.", "add --br or --lbte.");
        if (LinewidthSupply.ReadsShards(settings) && writesShards)
            throw settings.Refuse(
                Given(ReadShards) ? ReadShards : ReadCollisions,
                "merges all grid points.",
                "leave out --gp, --ga and --write-gamma."
            );
        if (Given(Phonon3Options.Path) && Given(QPoints))
            throw settings.Refuse(QPoints, "and --band write the same file.", "keep one of the two.");
    }
}
