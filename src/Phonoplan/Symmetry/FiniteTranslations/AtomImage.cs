using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>An atom, and a whole lattice vector by which it is moved.</summary>
/// <param name="Atom">The atom's index; −1 when none was found.</param>
/// <param name="Translation">The lattice vector.</param>
public readonly record struct AtomImage(int Atom, Int3 Translation);
