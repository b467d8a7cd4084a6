using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>Takes displacements and forces from the parameter file, or else from FORCE_SETS.</summary>
internal sealed class ReadForces() : Step("read-forces", [typeof(CellSource), typeof(CellSet)], [Slots.Forces])
{
    public override IReadOnlyList<Datum> MayUse => [typeof(ForceOrigin)];

    public override IReadOnlyList<Datum> MayGive => [typeof(ForceOrigin)];

    /// <summary>The file that holds forces; null when there is none.</summary>
    public static string? PathOf(StepContext run)
    {
        var source = run.Get<CellSource>();
        return source.Parameters?.Displacements is { HasForces: true }
            ? source.Path
            : InputFile.Find(run.Job.PathOf(ForceFiles.ForceSets));
    }

    /// <summary>The forces, which are read only once; null when there are none.</summary>
    public static ForceOrigin? Find(StepContext run)
    {
        if (run.Find<ForceOrigin>() is { } known)
            return known;
        var source = run.Get<CellSource>();
        var planned = source.Parameters?.Displacements;
        if (planned is { HasForces: true })
            return run.Set(CopyOrOriginal(run, new(source.Path, planned)));
        if (run.FindInput(ForceFiles.ForceSets) is not { } path)
            return null;
        var set = run.ReadForceSets(path, run.Get<CellSet>(), isPlanned: planned is not null);
        if (planned is not null && !HaveSameMoves(planned, set))
            run.Warn(
                $"the displacements in {path} are not those of {source.Path}. Check that the two files belong together."
            );
        return run.Set(new ForceOrigin(path, set));
    }

    protected override void Run(StepContext run)
    {
        var (path, set) = Find(run)
            ?? throw new InputException(
                run.Get<CellSource>().Path,
                0,
                "there are no forces or force constants: none in this file, "
                    + "and no FORCE_SETS or FORCE_CONSTANTS in the folder.",
                "compute the displaced supercells, and collect their forces with phonoplan init -f."
            );
        run.Set(run.Hooks.Value("forces", set));
        run.Say($"Forces on {Wording.Counted(set.Cells.Length, "supercell")} from {Path.GetFileName(path)}.");
    }

    // A parameter file that was found, not named, may hold a copy of forces that have changed since.
    private static ForceOrigin CopyOrOriginal(StepContext run, ForceOrigin copy)
    {
        if (run.Get<CellSource>().IsNamed || run.FindInput(ForceFiles.ForceSets) is not { } path)
            return copy;
        DisplacementSet original;
        try
        {
            original = run.ReadForceSets(path, run.Get<CellSet>(), isPlanned: false);
        }
        catch (InputException refusal)
        {
            run.Warn($"the forces in {copy.Path} are used, and not those in {path}: {refusal.Cause}");
            return copy;
        }

        if (ForceRecord.DigestOf(original).Matches(ForceRecord.DigestOf(copy.Forces)))
            return copy;
        bool isSummary = Path.GetFileName(copy.Path) == ParameterFiles.Summary;
        run.Warn(
            $"the forces in {copy.Path} differ from those in {path}. "
                + (isSummary ? $"{path} is used; name {copy.Path} to use its copy." : $"{path} is not used.")
        );
        return isSummary ? new(path, original) : copy;
    }

    private static bool HaveSameMoves(DisplacementSet planned, DisplacementSet found)
    {
        const double SameWithin = 1e-6; // In Å. FORCE_SETS of type 2 keeps eight decimals.
        double Gap(DisplacedCell first, DisplacedCell second) =>
            first.ToVectors(found.AtomCount).Zip(second.ToVectors(found.AtomCount), (a, b) => (a - b).MaxAbs).Max();
        return found.Cells.Length <= planned.Cells.Length
            && found.Cells.Zip(planned.Cells, Gap).All(gap => gap < SameWithin);
    }
}
