namespace Phonoplan.Formats.Vibrations;

/// <summary>The electronic levels of one spin at one k-point.</summary>
/// <param name="Spin">0 for up or unpolarised, and 1 for down.</param>
/// <param name="KPoint">The place of the k-point in the file, from 0.</param>
/// <param name="Energies">In eV.</param>
public sealed record LevelSet(int Spin, int KPoint, ImmutableArray<double> Energies);
