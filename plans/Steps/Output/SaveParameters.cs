using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Jobs;
using Phonoplan.Potentials.Polynomial;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages a parameter file: the one named, or with --sp a phonopy_params.yaml that is enough to repeat the calculation.</summary>
/// <param name="step">The step's name.</param>
/// <param name="fileOf">The file's usual name.</param>
/// <param name="withDisplacements">Whether it holds the displacements even when no option asks for them.</param>
internal sealed class SaveParameters(string step, Func<Job, string> fileOf, bool withDisplacements = false)
    : Step(
        step,
        withDisplacements
            ? [typeof(CellSource), typeof(CellSet), Slots.Displacements]
            : [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        []
    )
{
    public const string Summary = "phonopy.yaml",
        Displacements = "phonopy_disp.yaml",
        Parameters = "phonopy_params.yaml";

    public static SaveParameters AsSummary { get; } = new("save-summary", _ => Summary);

    public static SaveParameters Whole { get; } = new("save-parameters", _ => Parameters);

    public static SaveParameters OfDisplacements { get; } =
        new("save-displacements", _ => Displacements, withDisplacements: true);

    public static SaveParameters OfSamples { get; } = new("save-samples", SampleFile, withDisplacements: true);

    public override IReadOnlyList<Datum> MayUse =>
        [
            typeof(HarmonicConstants),
            typeof(BornCharges),
            typeof(DynamicalMatrix),
            typeof(DisplacementSeed),
            typeof(SpaceGroup),
            typeof(ForceOrigin),
            typeof(TakenConstants<HarmonicConstants>),
            typeof(PolynomialPotential),
        ];

    protected override void Run(StepContext run)
    {
        string name = fileOf(run.Job);
        var (settings, data, constants) = (run.Settings, run.Find<DisplacementSet>(), run.Find<HarmonicConstants>());
        bool saves = settings.Is(OutputOptions.SaveParameters),
            all = settings.Is(OutputOptions.IncludeAll);
        bool withForces = settings.Is(OutputOptions.IncludeForces) || all || saves;
        bool withConstants =
            settings.Is(OutputOptions.IncludeConstants) || all || (saves && data is not { HasForces: true });
        var document = ParameterDocument.Of(run) with
        {
            Displacements =
                settings.Is(OutputOptions.IncludeDisplacements) || withDisplacements || withForces ? data : null,
            WithForces = withForces,
            ForceConstants = withConstants ? constants : null,
            ConstantsRecord = withConstants && constants is not null ? HarmonicRecipe.RecordOf(run) : null,
            FullForceConstants = withConstants && settings.Is(ConstantsOptions.Full),
        };
        if (!settings.Is(OutputOptions.IncludeBorn, fallback: true))
            document = document with { Born = null };

        // The summary never replaces the input, which may hold the only copy of the forces.
        if (
            name == Summary
            && !saves
            && Path.GetFullPath(run.Job.OutputPathOf(name)) == Path.GetFullPath(run.Get<CellSource>().Path)
        )
            return;
        if (name == Displacements)
            run.WarnOfLeftovers(name, ForceFiles.ForceSets, ReadConstants.TextName, ReadConstants.Hdf5Name);
        if (saves)
            run.Write(Parameters, document.Write);
        if (!saves || withDisplacements)
            run.Write(name, document.Write);
    }

    // The displacements behind the present forces are never replaced.
    private static string SampleFile(Job job) =>
        Array.Find([Displacements, "phonopy_rd_disp.yaml"], name => !File.Exists(job.OutputPathOf(name)))
        ?? throw new RefusalException(
            "phonopy_disp.yaml and phonopy_rd_disp.yaml both exist, and the new displacements would replace one.",
            "move phonopy_rd_disp.yaml away."
        );
}
