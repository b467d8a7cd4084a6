using Phonoplan.Harmonic;
using Phonoplan.Harness;
using Phonoplan.Plans.Calculators;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Potentials;
using Phonoplan.Plans.Symmetry;

namespace Phonoplan.Plans.Phonons;

/// <summary>Harmonic phonons, with the flags of phonopy.</summary>
internal sealed class PhononCommand : Command
{
    private static readonly Option InitFlags = Option.Unsupported(
        "-f --force-sets --fz --force-sets-zero --fc --force-constants --symmetry CREATE_FORCE_SETS CREATE_FORCE_SETS_ZERO CREATE_FORCE_CONSTANTS",
        "give it to phonoplan init."
    );

    public override string Name => "phonon";

    public override string Summary =>
        "Turn forces into phonons: bands, densities of states, thermal properties and more.";

    public override string Arguments => "[SETTINGS] [PARAMETERS.yaml]";

    public override bool TakesSettingsFile => true;

    public override ImmutableArray<OptionGroup> Options =>
        [
            ModeFlags.BandGroup,
            ModeFlags.MeshGroup,
            PropertyOptions.DosGroup,
            PropertyOptions.ThermalGroup,
            ModeFlags.PointGroup,
            ModeFlags.ModeGroup,
            SymmetryOptions.Group,
            NacOptions.Group,
            ConstantsOptions.Group,
            CellOptions.Group,
            CalculatorOptions.Group,
            DisplaceOptions.Group with
            {
                Options = DisplaceOptions.Group.Options.Add(DisplaceOptions.Temperature),
            },
            PotentialOptions.Group,
            PotentialOptions.SschaGroup,
            FigureOptions.Group,
            OutputOptions.Group,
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

    public override int Run(Job job)
    {
        KernelWarmUp.Start();

        // The automatic path is that of the true primitive cell, whatever a parameter file stores.
        bool findsPrimitive = job.Settings.Maybe(ModeFlags.Band) is [] && !job.Settings.Has(CellOptions.PrimitiveAxes);
        return base.Run(
            findsPrimitive ? job with { Settings = job.Settings.With(CellOptions.PrimitiveAxes, new(null)) } : job
        );
    }

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        [new LoadStructure(), new BuildCells(), new ReadBorn()];

    protected override IReadOnlyList<PlanAction> Continue(Job job, Memory found)
    {
        var settings = job.Settings;
        var learned = PotentialPlan.Harmonic(settings);
        if (learned is not null && PotentialPlan.EndsWithPotential(settings))
            return [.. learned, new SaveParameters(SaveParameters.Summary), new WriteReport(Name)];
        bool samples =
            settings.Has(DisplaceOptions.Random)
            && settings.Has(DisplaceOptions.Temperature)
            && !settings.Has(PotentialOptions.Sscha);
        if (
            learned is null
            && !samples
            && (settings.Is(DisplaceOptions.Create) || settings.Has(DisplaceOptions.Random))
        )
            throw new RefusalException(
                "-d and --rd make supercells, which is not a job for phonon.",
                "run phonoplan init with these flags; here they need --rd-temperature or --pypolymlp."
            );

        List<PlanAction> steps = [.. learned ?? CorrectConstants.FromFiles(job, found.Get<CellSource>())];
        if (ConstantsOptions.Writes(settings))
            steps.Add(new WriteConstants());
        steps.AddRange([
            new BuildDynamicalMatrix(),
            .. Properties(settings),
            new JudgeStability(),
            new DrawPhonons(),
            new SaveParameters(SaveParameters.Summary),
        ]);
        if (samples)
            steps.AddRange([
                new DisplaceThermally(),
                new WriteSupercells(),
                new SaveParameters(SampleFile(job), withDisplacements: true),
            ]);
        return [.. steps, new WriteReport(Name)];
    }

    private static IEnumerable<PlanAction> Properties(Settings settings)
    {
        if (SolveQPoints.IsWanted(settings))
            yield return new SolveQPoints();
        if (settings.Has(ModeFlags.Band))
            yield return new SolveBands();

        List<PlanAction> averages = [];
        if (settings.Is(PropertyOptions.Thermal))
            averages.Add(new FindThermalProperties());
        if (FindThermalDisplacements.IsWanted(settings))
            averages.Add(new FindThermalDisplacements());
        if (settings.Has(PropertyOptions.Pdos) || settings.Is(PropertyOptions.Xyz))
            averages.Add(new FindProjectedDos());
        if (settings.Is(PropertyOptions.Moment) || settings.Has(PropertyOptions.MomentOrder))
            averages.Add(new FindMoments());
        bool plotsBareMesh =
            averages.Count == 0 && settings.Has(MeshOptions.Mesh) && OutputOptions.FigureFormat(settings) is not null;
        if (settings.Is(PropertyOptions.Dos) || settings.Is(PropertyOptions.Debye) || plotsBareMesh)
            averages.Add(new FindTotalDos());
        if (averages.Count > 0 || settings.Has(MeshOptions.Mesh))
            yield return new SolveMesh();
        foreach (var step in averages.Concat(SymmetryOptions.Steps(settings)))
            yield return step;
    }

    // The displacements behind the present forces are never replaced.
    private static string SampleFile(Job job) =>
        Array.Find([SaveParameters.Displacements, "phonopy_rd_disp.yaml"], name => !File.Exists(job.OutputPathOf(name)))
        ?? throw new RefusalException(
            "phonopy_disp.yaml and phonopy_rd_disp.yaml both exist, and the new displacements would replace one.",
            "move phonopy_rd_disp.yaml away."
        );
}
