using Phonoplan.ForceConstants;

namespace Phonoplan.Formats.Calculators;

/// <summary>A dataset with its forces, and what was noticed while they were read.</summary>
/// <param name="Dataset">The displacements, with forces and any energies.</param>
/// <param name="LargestDrift">The largest mean force per atom of any output, in eV/Å.</param>
/// <param name="PerfectEnergy">
/// The energy of the perfect supercell in eV, if its output was given and holds one.
/// </param>
/// <param name="Warnings">What the user should know.</param>
public sealed record CollectedForces(
    DisplacementSet Dataset,
    double LargestDrift,
    double? PerfectEnergy,
    ImmutableArray<string> Warnings
);
