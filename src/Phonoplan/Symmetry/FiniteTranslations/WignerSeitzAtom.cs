using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>An atom of a Wigner-Seitz cell.</summary>
/// <param name="PrimitiveAtom">The atom of the primitive cell of which it is a copy.</param>
/// <param name="Translation">The primitive lattice vector from that atom to it.</param>
/// <param name="Weight">One over the number of its images that are equally near the centre.</param>
public readonly record struct WignerSeitzAtom(int PrimitiveAtom, Int3 Translation, double Weight);
