using Phonoplan.Checks;
using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>The checks of force constants that steps of several workflows make.</summary>
internal static class Doubts
{
    /// <summary>Warns of forces with the wrong sign or unit.</summary>
    public static void JudgeForces(this StepContext run, HarmonicConstants constants)
    {
        run.Warn(RestoringForces.OfSign(constants));

        // A factor of the user's own may be there to make up for another unit.
        if (!run.Settings.Given.Any(given => given.Option == ModeFlags.Factor))
            run.Warn(RestoringForces.OfUnit(constants));
    }

    /// <summary>Passes on corrected constants, with a warning if the correction was large.</summary>
    public static HarmonicConstants Corrected(
        this StepContext run,
        string correction,
        HarmonicConstants before,
        HarmonicConstants after,
        string advice = Corrections.CheckForces
    )
    {
        run.Warn(Corrections.Of(correction, before, after, advice));
        return after;
    }

    /// <summary>Passes on corrected constants, with a warning if the correction was large.</summary>
    public static CubicConstants Corrected(
        this StepContext run,
        string correction,
        CubicConstants before,
        CubicConstants after,
        string advice = Corrections.CheckForces
    )
    {
        run.Warn(Corrections.Of(correction, before, after, advice));
        return after;
    }
}
