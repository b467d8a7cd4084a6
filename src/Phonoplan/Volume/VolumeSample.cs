using Phonoplan.Harmonic;

namespace Phonoplan.Volume;

/// <summary>One volume of a quasi-harmonic calculation. Everything refers to the same cell.</summary>
/// <param name="Volume">In Å³.</param>
/// <param name="Energy">The static energy, in eV.</param>
/// <param name="Phonons">
/// The harmonic thermal properties per mole of these cells, at rising temperatures that all volumes share.
/// </param>
public sealed record VolumeSample(double Volume, double Energy, ImmutableArray<ThermalPoint> Phonons)
{
    /// <summary>The free energy of the electrons in eV, static energy included, at the first or all of those
    /// temperatures. If given, it replaces <see cref="Energy"/>.</summary>
    public ImmutableArray<double> ElectronicFreeEnergies { get; init; } = [];
}
