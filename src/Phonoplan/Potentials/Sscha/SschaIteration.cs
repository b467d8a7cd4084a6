using Phonoplan.ForceConstants;

namespace Phonoplan.Potentials.Sscha;

/// <summary>
/// The outcome of one iteration. The energies belong to the constants from which it drew, those of the iteration
/// before.
/// </summary>
/// <param name="Constants">The updated force constants.</param>
/// <param name="Change">|Φ_fit − Φ|/|Φ_fit|, which at convergence is sampling noise.</param>
/// <param name="HarmonicFreeEnergy">The free energy of the supercell's modes, in eV per primitive cell.</param>
/// <param name="AnharmonicEnergy">
/// ⟨V − V₀ − ½ uΦu⟩, in eV per primitive cell; null if the force source gives no energies.
/// </param>
/// <param name="StandardError">The sampling error of that mean.</param>
/// <param name="ImaginaryModes">The modes that were drawn with |ω|.</param>
public sealed record SschaIteration(
    HarmonicConstants Constants,
    double Change,
    double HarmonicFreeEnergy,
    double? AnharmonicEnergy,
    double? StandardError,
    int ImaginaryModes
)
{
    /// <summary>The variational free energy relative to the static lattice, in eV per primitive cell.</summary>
    public double? FreeEnergy => HarmonicFreeEnergy + AnharmonicEnergy;
}
