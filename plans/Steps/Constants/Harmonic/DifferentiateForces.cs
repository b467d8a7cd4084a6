using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Symmetry;

namespace Phonoplan.Plans.Steps;

/// <summary>Finite differences, not yet symmetrised.</summary>
internal sealed class DifferentiateForces() : SolveConstants("finite-differences")
{
    protected override HarmonicConstants Solve(
        StepContext run,
        CellSet cells,
        CrystalSymmetry symmetry,
        DisplacementSet data
    )
    {
        if (!data.IsSystematic)
            throw new RefusalException(
                "finite differences need supercells in which one atom moves, and in these all do.",
                "leave out --fc-calc traditional and --no-fc-symmetry."
            );
        return FiniteDifferences.Harmonic(cells, symmetry, data);
    }
}
