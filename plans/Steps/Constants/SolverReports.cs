using Phonoplan.ForceConstants;

namespace Phonoplan.Plans.Steps;

/// <summary>What the solvers of both workflows tell the user, and offer to golden files.</summary>
internal static class SolverReports
{
    // Of the rms force. Noise and higher orders leave a few percent; forces of another supercell leave most.
    private const double SuspectMisfit = 0.3;

    /// <summary>Says how far raw constants were from the sum rule and how much they had to change.</summary>
    public static HarmonicConstants Symmetrised(this StepContext run, HarmonicConstants before, HarmonicConstants after)
    {
        var report = Symmetrisation.Compare(before, after);
        double share = report.LargestConstant > 0 ? report.LargestChange / report.LargestConstant : 0;
        run.Say(
            $"Drift of the force constants: {report.DriftBefore:G3} eV/Å². "
                + $"Symmetrising changed them by at most {report.LargestChange:G3} eV/Å² "
                + $"({100 * share:G2}% of the largest)."
        );
        return run.Corrected("symmetrising", before, after);
    }

    /// <summary>Says how well a fit gives back the forces, and passes it on.</summary>
    public static FitResult Fitted(this StepContext run, string what, FitResult fit)
    {
        bool hasForces = fit.RmsForce > 0;
        if (!hasForces)
            throw new RefusalException("every force is zero.", "collect the forces of the displaced supercells.");

        double misfit = fit.RmsResidual / fit.RmsForce;
        run.Say($"The fit of {what} gives back the forces within {fit.RmsResidual:G3} eV/Å rms ({100 * misfit:G2}%).");
        if (misfit > SuspectMisfit)
            run.Warn(
                $"the fit of {what} leaves {100 * misfit:F0}% of the forces unexplained. "
                    + "Check that they belong to this supercell, and that the crystal is relaxed."
            );
        return fit;
    }

    /// <summary>Records Φ(i, i) of each primitive atom. By the sum rule, every other constant enters it.</summary>
    public static void RecordOnSite(this StepContext run, HarmonicConstants constants, string key = "self_constants") =>
        run.Record(key, () => constants.Cells.Representatives.Select(i => constants[i, i].ToArray()).ToArray());

    /// <summary>Records Φ(i, i, i) of each primitive atom.</summary>
    public static void RecordOnSite(this StepContext run, CubicConstants constants) =>
        run.Record("self_constants_fc3", () =>
            constants.Cells.Representatives.Select(i => constants[i, i, i].ToArray()).ToArray()
        );
}
