using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>The response of one structure.</summary>
/// <param name="Forces">The Cartesian force on each atom, in eV/Å.</param>
/// <param name="Energy">The total energy in eV, if the source gives one.</param>
public sealed record ForceResult(ImmutableArray<Vec3> Forces, double? Energy);
