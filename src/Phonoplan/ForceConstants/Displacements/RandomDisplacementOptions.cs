namespace Phonoplan.ForceConstants;

/// <summary>How random displacements are drawn.</summary>
/// <param name="Count">The number of supercells, before their opposites are added.</param>
/// <param name="Seed">The same seed gives the same displacements. They are not those that NumPy draws from it.</param>
/// <param name="Distance">How far each atom moves, in Å.</param>
/// <param name="PlusMinus">Whether the supercells are followed by their opposites, in the same order.</param>
/// <param name="MaxDistance">
/// If given, each supercell draws its distance evenly from zero to this, and raises it to at least
/// <paramref name="Distance"/>.
/// </param>
public sealed record RandomDisplacementOptions(
    int Count,
    int Seed = 0,
    double Distance = 0.01,
    bool PlusMinus = false,
    double? MaxDistance = null
);
