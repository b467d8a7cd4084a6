using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;
using Phonoplan.Options;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>The one way in which stored force constants enter a run, of either order and from any format.</summary>
internal static class ConstantsFiles
{
    /// <summary>Judges a file by its record, then by the crystal. Null if it is to be made anew.</summary>
    /// <param name="run">The run.</param>
    /// <param name="opened">The file.</param>
    /// <param name="wanted">What the run wants of it.</param>
    /// <param name="followsFromForces">A further test, for a file whose record is known to leave settings out.</param>
    public static TakenConstants<T>? Take<T>(
        this StepContext run,
        OpenedConstants<T> opened,
        WantedConstants wanted,
        Func<T, bool>? followsFromForces = null
    )
    {
        var file = opened.File with { MadeFrom = wanted.MadeFrom };
        string name = Path.GetFileName(file.Path);
        string recordPlace = file.HoldsItsRecord ? $"its {OriginStore.Key}" : OriginStore.NameBeside(file.Path);
        string fix = $"make the constants from this cell's forces. To use these on purpose, delete {recordPlace}.";
        var verdict = wanted.Recipe.Judge(file, canRebuild: wanted.RebuildFrom is not null);
        if (!verdict.Reuses(fix))
        {
            run.NoteRebuild($"{name} {verdict.Reason}", wanted);
            return null;
        }

        run.NoteReuse(verdict, wanted);
        var (constants, check) = opened.Tie(wanted.Cells);
        if (followsFromForces?.Invoke(constants) == false)
        {
            run.NoteRebuild(
                $"{name} does not record its solver and cutoffs, and differs from what this run solves",
                wanted
            );
            return null;
        }

        // Constants that were solved here, for this cell, have been judged with their forces.
        var record = file.IsAsWritten ? file.Origin : null;
        if (record?.Find(ConstantsRecipe.Source) is ConstantsRecipe.FromForces or ConstantsRecipe.FromPotential)
            run.WarnOf(file.Path, check.JudgeLayout);
        else
            run.WarnOf(file.Path, () => Doubts(check, wanted, run.Settings));
        run.Say($"Force constants from {name}.");
        return new(constants, record, verdict.IsTraced);
    }

    /// <summary>Passes on the constants of another program, unless they cannot be those of their crystal.</summary>
    public static HarmonicConstants Checked(this StepContext run, string path, HarmonicConstants constants)
    {
        var check = new ConstantsCheck(constants.Cells, 2, constants.Compact.ToArray());
        run.WarnOf(path, () => check.Judge(CrystalSymmetry.OfSupercell(constants.Cells)));
        return constants;
    }

    /// <summary>Tells why a file is not used, and how to insist on it.</summary>
    public static void NoteRebuild(this StepContext run, string reason, WantedConstants wanted) =>
        run.Notice(
            $"{reason}. The constants are made anew from {Path.GetFileName(wanted.RebuildFrom)}; "
                + $"{wanted.Insist} insists on the stored ones."
        );

    private static List<string> Doubts(ConstantsCheck check, WantedConstants wanted, Settings settings)
    {
        var doubts = check.Judge(wanted.Symmetry);
        if (!settings.Is(CellOptions.Symmetry, fallback: true))
            doubts.AddRange(check.JudgeUnusedSymmetry(CrystalSymmetry.OfSupercell(wanted.Cells)));
        return doubts;
    }

    private static void NoteReuse(this StepContext run, Verdict verdict, WantedConstants wanted)
    {
        if (verdict.Reason is { } doubt)
        {
            string advice = wanted.RebuildFrom is null
                ? "Check that it belongs to this calculation."
                : $"Add {wanted.Ignore} to use the forces, or {wanted.Insist} to keep the constants.";
            run.Warn($"{verdict.Path} is used although it {doubt}. {advice}");
        }

        if (verdict.Remark is { } remark)
            run.Notice($"{Path.GetFileName(verdict.Path)} {remark}.");
    }

    private static void WarnOf(this StepContext run, string path, Func<List<string>> judge)
    {
        foreach (string doubt in InputException.Blame(path, 0, judge))
            run.Warn($"in {path}, {doubt}");
    }
}
