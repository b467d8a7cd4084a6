using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>A point of a mesh.</summary>
/// <param name="Number">
/// Its number in phono3py, which counts each of the equally short forms of a point on the zone's surface.
/// </param>
/// <param name="Address">Its address, in steps of the mesh.</param>
/// <param name="Q">Its reduced coordinates, in the first Brillouin zone.</param>
/// <param name="Weight">The number of mesh points that are equivalent to it.</param>
public sealed record GridPoint(int Number, Int3 Address, Vec3 Q, int Weight);
