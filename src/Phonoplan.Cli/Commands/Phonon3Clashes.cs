using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using static Phonoplan.Plans.Steps.Phonon3Options;

namespace Phonoplan.Cli.Commands;

/// <summary>The options of phonon3 that cannot go together.</summary>
internal static class Phonon3Clashes
{
    public static void RefuseAmongResults(Settings settings)
    {
        bool symmetrisesStrengths = settings.Given.Any(given =>
            given.Option == Phono3pyLeftovers.SymmetriseStrengths && given.Text.Boolean()
        );
        if (symmetrisesStrengths && !settings.Is(AverageOrigins, fallback: true))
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
        RefuseAmongShards(settings);
        if (FirstGiven(settings, Phonon3Options.Path) is not null && FirstGiven(settings, QPoints) is not null)
            throw settings.Refuse(QPoints, "and --band write the same file.", "keep one of the two.");
    }

    public static void RefuseWithoutPotential(Settings settings)
    {
        PotentialOptions.RefuseIdle(settings);
        if (settings.Is(PotentialOptions.Use))
            return;

        // -d set to .FALSE. has had its effect, and is not to be reported as idle.
        settings.Has(DisplaceOptions.Create);
        if (FirstGiven(settings, DisplaceOptions.Create, DisplaceOptions.Random) is { } displacing)
            throw settings.Refuse(
                displacing,
                "makes displacements, which phonon3 does only for --pypolymlp.",
                "use phonoplan init3 to write supercells for a calculator."
            );
    }

    private static void RefuseAmongShards(Settings settings)
    {
        bool conducts = Conducts(settings);
        bool writesShards = settings.Is(WriteShards) || FirstGiven(settings, GridPoints, GridAddresses) is not null;
        bool choosesBands = FirstGiven(settings, Bands) is not null;
        if (conducts && choosesBands && !writesShards && !HasBandSpectra(settings))
            throw settings.Refuse(
                Bands,
                "does not apply to the conductivity, which needs all bands.",
                "leave it out, or add --write-gamma to write the shards of those bands."
            );
        if (!conducts && FirstGiven(settings, WriteShards, ReadShards, ReadCollisions) is { } idle)
            throw settings.Refuse(idle, "belongs to a conductivity calculation.", "add --br or --lbte.");
        if (writesShards && FirstGiven(settings, ReadShards, ReadCollisions) is { } merging)
            throw settings.Refuse(merging, "merges all grid points.", "leave out --gp, --ga and --write-gamma.");
    }

    // A switch that is off does not count. Looking does not note the option as having had an effect.
    private static Option? FirstGiven(Settings settings, params Option[] options) =>
        Array.Find(options, option => settings.Given.Any(given => given.Option == option && given.Value is not false));
}
