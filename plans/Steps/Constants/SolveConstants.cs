using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>A step from forces to second-order force constants.</summary>
internal abstract class SolveConstants(string name)
    : Step(name, [typeof(CellSet), Slots.SupercellSymmetryKey, Slots.Forces], [typeof(HarmonicConstants)])
{
    /// <summary>Says how far raw constants were from the sum rule, and how much they had to change.</summary>
    public static void Report(StepContext run, HarmonicConstants before, HarmonicConstants after)
    {
        var report = Symmetrisation.Compare(before, after);
        double share = report.LargestConstant > 0 ? report.LargestChange / report.LargestConstant : 0;
        run.Say(
            $"Drift of the force constants: {report.DriftBefore:G3} eV/Å². Symmetrising changed them by at most {report.LargestChange:G3} eV/Å² "
                + $"({100 * share:G2}% of the largest)."
        );
        run.Warn(Corrections.Of("symmetrising", before, after, Corrections.CheckForces));
    }

    /// <summary>Says how well a fit gives back the forces.</summary>
    public static FitResult Reported(StepContext run, string what, FitResult fit)
    {
        double misfit =
            fit.RmsForce > 0
                ? fit.RmsResidual / fit.RmsForce
                : throw new RefusalException("every force is zero.", "collect the forces of the displaced supercells.");
        run.Say($"The fit of {what} gives back the forces within {fit.RmsResidual:G3} eV/Å rms ({100 * misfit:G2}%).");
        if (misfit > 0.3)
            run.Warn(
                $"the fit of {what} leaves {100 * misfit:F0}% of the forces unexplained. "
                    + "Check that they belong to this supercell, and that the crystal is relaxed."
            );
        return fit;
    }

    protected sealed override void Run(StepContext run)
    {
        HarmonicConstants Find() => Solve(run, run.Get<CellSet>(), run.SupercellSymmetry(), run.Get<DisplacementSet>());
        run.Warn(Amplitudes.Of(run.Get<DisplacementSet>()));
        var constants = run.Set(
            run.Hooks.Value(
                "force-constants",
                run.Find<ForceOrigin>() is { } origin ? InputException.Blame(origin.Path, 0, Find) : Find()
            )
        );
        run.Record("self_constants", () =>
            constants.Cells.Representatives.Select(atom => constants[atom, atom].ToArray()).ToArray()
        );
    }

    protected abstract HarmonicConstants Solve(
        StepContext run,
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data
    );
}
