using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials;

/// <summary>A crystal at rest.</summary>
/// <param name="Crystal">The relaxed crystal.</param>
/// <param name="Displacements">How far each atom moved, in Å. They sum to zero.</param>
/// <param name="Steps">The number of steps; 0 if symmetry, or the forces, left nothing to relax.</param>
public sealed record RelaxedCrystal(Crystal Crystal, ImmutableArray<Vec3> Displacements, int Steps);
