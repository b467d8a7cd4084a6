using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes force constants from the parameter file, FORCE_CONSTANTS or force_constants.hdf5.</summary>
internal sealed class ReadConstants()
    : Step(
        "read-force-constants",
        [typeof(CellSource), typeof(CellSet), Slots.SupercellSymmetryKey],
        [typeof(HarmonicConstants)]
    )
{
    public const string TextName = "FORCE_CONSTANTS";
    public const string Hdf5Name = "force_constants.hdf5";

    public override IReadOnlyList<Datum> MayUse => [typeof(ForceOrigin), typeof(TakenConstants<HarmonicConstants>)];

    public override IReadOnlyList<Datum> MayGive => [typeof(ForceOrigin), typeof(TakenConstants<HarmonicConstants>)];

    /// <summary>Whether a job has stored force constants to consider, or insists on them.</summary>
    public static bool Applies(Job job, CellSource source) =>
        ConstantsOptions.Reads(job.Settings)
        ?? (source.Parameters?.HasForceConstants == true || FindFile(job) is not null);

    /// <summary>The stored constants. Null when they are to be made anew from the forces.</summary>
    /// <param name="run">The run.</param>
    /// <param name="mayRebuild">False to take them whatever forces there are.</param>
    public static TakenConstants<HarmonicConstants>? Take(StepContext run, bool mayRebuild)
    {
        var source = run.Get<CellSource>();
        var opened = source.Parameters?.OpenConstants()
            ?? ForceConstantsFile.Open(run.Input(FindFile(run.Job) ?? TextName), source.Units);
        bool insists = !mayRebuild || (source.IsNamed && opened.File.Path == source.Path);
        string? forces = insists ? null : ReadForces.PathOf(run);

        // Only constants that name their forces can be compared with the present ones.
        var record = opened.File.IsAsWritten ? opened.File.Origin : null;
        bool isSolvedHere = record?.Find(ConstantsRecipe.Source) is not (null or ConstantsRecipe.FromFile);
        var found = forces is not null && isSolvedHere ? ReadForces.Find(run) : null;
        if (found is not null && CorrectsAgain(run.Settings))
            return null;

        string? planned = source.Parameters?.Displacements is { HasForces: false } ? source.Path : null;
        var recipe = HarmonicRecipe.Of(run, found?.Forces);
        var wanted = new WantedConstants(run.Get<CellSet>(), run.SupercellSymmetry(), recipe)
        {
            RebuildFrom = record is null ? forces : found?.Path,
            MadeFrom = insists ? null : forces ?? planned,
            Insist = "--readfc",
            Ignore = "--noreadfc",
        };
        if (run.Take(opened, wanted) is not { } taken)
            return null;

        // The cutoff of a fit acts on stored constants only through the rotational sum rules.
        bool isCutoffIdle =
            taken.Record?.Find(HarmonicRecipe.FitCutoff) is null && !run.Settings.Has(ConstantsOptions.Rotational);
        if (isCutoffIdle && run.Settings.Has(ConstantsOptions.FitCutoff))
            run.Warn(
                $"--fc-calc-opt has no effect on the constants in {opened.File.Path}. Add --noreadfc to fit forces."
            );
        return taken;
    }

    protected override void Run(StepContext run)
    {
        var taken = run.Set(run.Find<TakenConstants<HarmonicConstants>>() ?? Take(run, mayRebuild: false)!);
        run.Set(run.Hooks.Value("force-constants", taken.Constants));
    }

    // Stored constants pass through the corrections, and a second pass through these would change them further.
    private static bool CorrectsAgain(Settings settings) =>
        settings.Has(ConstantsOptions.CutoffRadius) || settings.Has(ConstantsOptions.Rotational);

    private static string? FindFile(Job job)
    {
        string? format = job.Settings.Find(ConstantsOptions.ReadFormat) ?? job.Settings.Find(ConstantsOptions.Format);
        string[] names = format switch
        {
            "hdf5" => [Hdf5Name],
            "text" => [TextName],
            _ when job.Settings.Is(OutputOptions.Hdf5) => [Hdf5Name, TextName],
            _ => [TextName, Hdf5Name],
        };
        return names
            .Select(name => Path.GetFileName(InputFile.Find(job.PathOf(name))))
            .FirstOrDefault(name => name is not null);
    }
}
