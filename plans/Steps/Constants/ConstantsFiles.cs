using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Formats.Origins;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>The one way in which stored force constants enter a run, of either order and from any format.</summary>
internal static class ConstantsFiles
{
    /// <summary>Judges the file by its record and then by the crystal. Null when the constants are to be made anew.</summary>
    public static TakenConstants<T>? Take<T>(this StepContext run, OpenedConstants<T> opened, WantedConstants wanted)
    {
        var file = opened.File with { MadeFrom = wanted.MadeFrom };
        string name = Path.GetFileName(file.Path);
        string recordPlace = file.HoldsItsRecord ? $"its {OriginStore.Key}" : OriginStore.Beside(name);
        var verdict = wanted.Recipe.Judge(file, canRebuild: wanted.RebuildFrom is not null);
        if (
            !verdict.Reuses(
                $"make the constants from this cell's forces. To use these on purpose, delete {recordPlace}."
            )
        )
        {
            run.Notice(
                $"{name} {verdict.Reason}. The constants are made anew from {Path.GetFileName(wanted.RebuildFrom)}; "
                    + $"{wanted.Insist} insists on the stored ones."
            );
            return null;
        }

        if (verdict.Reason is { } doubt)
        {
            string advice = wanted.RebuildFrom is null
                ? "Check that it belongs to this calculation."
                : $"Add {wanted.Ignore} to use the forces, or {wanted.Insist} to keep the constants.";
            run.Warn($"{file.Path} is used although it {doubt}. {advice}");
        }

        if (verdict.Remark is { } remark)
            run.Notice($"{name} {remark}.");

        // Constants that were solved here, for this cell, have been judged with their forces.
        var record = file.IsAsWritten ? file.Origin : null;
        var (constants, check) = opened.Tie(wanted.Cells);
        if (record?.Find(ConstantsRecipe.Source) is ConstantsRecipe.FromForces or ConstantsRecipe.FromPotential)
            run.WarnOf(file.Path, check.JudgeLayout);
        else
            run.WarnOf(file.Path, () => check.Judge(wanted.Symmetry));
        run.Say($"Force constants from {name}.");
        return new(constants, record, verdict.IsTraced);
    }

    /// <summary>Passes on constants that another program computed, unless they cannot be those of their crystal.</summary>
    public static HarmonicConstants Checked(this StepContext run, string path, HarmonicConstants constants)
    {
        var check = new ConstantsCheck(constants.Cells, 2, constants.Compact.ToArray());
        run.WarnOf(path, () => check.Judge(CrystalSymmetry.OfSupercell(constants.Cells)));
        return constants;
    }

    private static void WarnOf(this StepContext run, string path, Func<List<string>> judge)
    {
        foreach (string doubt in InputException.Blame(path, 0, judge))
            run.Warn($"in {path}, {doubt}");
    }
}
