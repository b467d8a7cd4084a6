using Phonoplan.Numerics;

namespace Phonoplan.ForceConstants;

/// <summary>
/// A symmetry operation as force constants see it: its rotation, and the atom to which each supercell atom goes.
/// </summary>
internal sealed record AtomMap(IntMat3 Rotation, Mat3 Cartesian, int[] Images);
