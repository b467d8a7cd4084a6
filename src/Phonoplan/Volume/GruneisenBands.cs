using Phonoplan.Harmonic;

namespace Phonoplan.Volume;

/// <summary>Grüneisen parameters along a path.</summary>
/// <param name="Bands">The band structure at the reference volume.</param>
/// <param name="Panels">The parameters for each of its segments.</param>
public sealed record GruneisenBands(BandStructure Bands, ImmutableArray<GruneisenModes> Panels);
