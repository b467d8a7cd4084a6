using Phonoplan.ForceConstants;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Execution;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plans.Potentials;
using Phonoplan.Plans.ThirdOrder;
using static Phonoplan.Plans.Conductivity.Phonon3Options;

namespace Phonoplan.Plans.Conductivity;

/// <summary>phono3py: from forces to third-order constants, and from those to linewidths, spectra and the thermal conductivity.</summary>
internal sealed class Phonon3Command : Command
{
    public override string Name => "phonon3";

    public override string Summary =>
        "Third-order force constants, phonon lifetimes and the lattice thermal conductivity.";

    public override string Arguments => "[phono3py_disp.yaml] [settings file]";

    public override bool TakesSettingsFile => true;

    public override ImmutableArray<OptionGroup> Options =>
        [
            .. Groups,
            LinewidthJobs.Group,
            .. ThirdOrderPlan.Options,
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

    public override int Run(Job job)
    {
        if (Executor.CancelIfAsked(job))
            return 0;
        if (job.Settings.Is(Rta) || job.Settings.Is(Lbte))
            ScatteringWarmUp.Start(job.Settings.Is(Lbte));
        return base.Run(job);
    }

    protected override IReadOnlyList<PlanAction> Plan(Job job)
    {
        var steps = PotentialPlan.EndsWithPotential(job.Settings)
            ? []
            : Properties(job.Settings, HasOnlyLinewidths(job));
        if (steps is [ListGridPoints])
            return [.. ThirdOrderPlan.Load, .. steps];
        bool needsCubic = steps.Count == 0 || steps.Exists(step => step.Reads.Contains(typeof(CubicConstants)));
        var learned = PotentialPlan.ThirdOrder(job.Settings, needsCubic);
        foreach (var option in (ReadOnlySpan<Option>)[DisplaceOptions.Create, DisplaceOptions.Random])
            if (learned is null && IsAsked(job.Settings, option))
                throw job.Settings.Refuse(
                    option,
                    "makes displacements, which phonon3 does only for --pypolymlp.",
                    "use phonoplan init3 to write supercells for a calculator."
                );
        return [.. learned ?? ThirdOrderPlan.Steps(needsCubic), .. steps, new WriteReport(Name)];
    }

    /// <summary>The steps that the settings call for once the force constants are in memory.</summary>
    public static List<PlanAction> Properties(Settings settings, bool hasOnlyLinewidths = false)
    {
        var steps = new List<PlanAction>();
        bool conducts = settings.Is(Rta) | settings.Is(Lbte),
            onlyLists = settings.Is(ListPoints) | settings.Is(Phonon3Options.CountTriplets);
        RefuseClashes(settings, conducts);
        if (settings.Is(ListPoints))
            steps.Add(new ListGridPoints());
        if (settings.Is(Phonon3Options.CountTriplets))
            steps.Add(new CountTriplets());
        if (!onlyLists)
        {
            if (settings.Is(ReadModes))
                steps.Add(new CheckMeshModes());
            if (settings.Is(WriteModes))
                steps.Add(new WriteMeshModes());
            if (settings.Is(JointDos))
                steps.Add(new SampleJointDos());
            if (settings.Is(ImaginaryPart))
                steps.Add(new SampleImaginaryPart());
            if (settings.Is(RealPart))
                steps.Add(new SampleRealPart());
            if (settings.Is(Spectral))
                steps.Add(new SampleSpectralFunction());
            if (settings.Is(Phonon3Options.WriteStrengths))
                steps.Add(new WriteStrengths());
            if (conducts)
                steps.AddRange([
                    new SolveConductivity(settings.Is(Lbte), needsCubic: !hasOnlyLinewidths),
                    new AccumulateConductivity(),
                ]);
            else if (settings.Is(Isotope) || settings.Has(MassVariances))
                steps.Add(new IsotopeRates());
        }

        if (steps.Count > 0 && !settings.Has(MeshOptions.Mesh) && !settings.Has(GridMatrix))
            throw ScatteringInputs.NoMesh();
        if (steps.Exists(step => step is SampleSpectra) && !settings.Has(GridPoints) && !settings.Has(GridAddresses))
            throw SampleSpectra.NoPoints();
        if (steps.Exists(step => step is not ListGridPoints))
            steps.Insert(0, new SolveMeshModes());
        if (!onlyLists && settings.Is(Gruneisen))
            steps.Add(new GruneisenFromCubic());
        return steps;
    }

    // fc3 is large, and is often not kept with the linewidths that it gave. A merge needs it only to check them.
    private static bool HasOnlyLinewidths(Job job) =>
        job.Settings.Is(ReadShards)
        && job.Settings.Is(Rta)
        && File.Exists(job.PathOf(StoredConstants.HarmonicName))
        && !File.Exists(job.PathOf(StoredConstants.CubicName));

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
