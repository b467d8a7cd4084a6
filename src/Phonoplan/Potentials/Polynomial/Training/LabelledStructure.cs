using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>A structure with the energy and forces that a potential should reproduce.</summary>
/// <param name="Structure">The periodic structure.</param>
/// <param name="Energy">Its total energy, in eV.</param>
/// <param name="Forces">The Cartesian force on each atom, in eV/Å.</param>
public sealed record LabelledStructure(Crystal Structure, double Energy, ImmutableArray<Vec3> Forces);
