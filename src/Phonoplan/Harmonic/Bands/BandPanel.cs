namespace Phonoplan.Harmonic;

/// <summary>The modes along one segment of a band path.</summary>
/// <param name="Segment">The segment.</param>
/// <param name="Distances">
/// For each point, the length of the whole path up to it, in 1/Å without 2π. Jumps add nothing.
/// </param>
/// <param name="Modes">The modes at its points.</param>
public sealed record BandPanel(BandSegment Segment, ImmutableArray<double> Distances, Modes Modes);
