using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>The least-squares fit among constants that obey the space group, permutation and translation.</summary>
internal sealed class FitConstants() : SolveConstants("fit", typeof(CalculatorUnits))
{
    protected override HarmonicConstants Solve(
        StepContext run,
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data
    )
    {
        double? cutoff = ConstantsOptions.Cutoff(run.Settings, run.Get<CalculatorUnits>());
        var fit = run.Fitted("the force constants", ForceConstantFit.Harmonic(cells, symmetry, data, cutoff));

        // How far the fit lies from plain differences shows the noise in the forces.
        if (cutoff is null && Raw(cells, symmetry, data) is { } raw)
            run.Symmetrised(raw, fit.Harmonic);
        return fit.Harmonic;
    }

    // Permutation and translation can determine a fit where finite differences fall short.
    private static HarmonicConstants? Raw(CellSet cells, CrystalSymmetry symmetry, DisplacementSet data)
    {
        try
        {
            return data.IsSystematic ? FiniteDifferences.Harmonic(cells, symmetry, data) : null;
        }
        catch (RefusalException)
        {
            return null;
        }
    }
}
