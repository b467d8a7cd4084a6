using Phonoplan.Checks;
using Phonoplan.ForceConstants;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>--rotational-sum-rules, for both workflows.</summary>
internal static class RotationalRules
{
    /// <summary>Imposes the rules that the settings name, and says what that changed.</summary>
    /// <param name="run">The run.</param>
    /// <param name="raw">The constants.</param>
    /// <param name="symmetry">The symmetry of their supercell.</param>
    /// <param name="cutoff">The cutoff of their fit in Å, beyond which they must stay zero.</param>
    public static HarmonicConstants WithRotationalSumRules(
        this StepContext run,
        HarmonicConstants raw,
        CrystalSymmetry symmetry,
        double? cutoff
    )
    {
        var (bornHuang, huang) = raw.RotationalViolation();
        bool removesStress = run.Settings.Find(ConstantsOptions.Rotational) != "born-huang";
        var corrected = raw.ImposeRotationalSumRules(symmetry, huang: removesStress, cutoff);
        double change = Symmetrisation.Compare(raw, corrected).LargestChange;
        run.Say(
            $"The rotational sum rules were broken by {bornHuang:G3} eV/Å (Born-Huang) and {huang:G3} eV (Huang). "
                + $"Imposing them changed the force constants by at most {change:G3} eV/Å²."
        );
        return run.Corrected("the rotational sum rules", raw, corrected, Corrections.CheckStress);
    }
}
