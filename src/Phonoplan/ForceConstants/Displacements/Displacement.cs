using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>One atom moved from its place.</summary>
/// <param name="Atom">Its index in the supercell, from 0.</param>
/// <param name="Vector">The Cartesian displacement, in Å.</param>
public readonly record struct Displacement(int Atom, Vec3 Vector);
