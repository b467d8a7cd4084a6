namespace Phonoplan.Vibrations;

/// <summary>How one mode shifts the electronic levels.</summary>
/// <param name="Mode">The mode, from 0.</param>
/// <param name="Frequency">Ω/2π in THz, from the curvature of the total energy: Ω = √|E″|.</param>
/// <param name="Energies">The electron-phonon coupling energy ħε″/2Ω of each level, in eV.</param>
public sealed record ModeCoupling(int Mode, double Frequency, ImmutableArray<double> Energies);
