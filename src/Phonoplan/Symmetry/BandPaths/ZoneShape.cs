using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The special points of one shape of Brillouin zone, and the recommended path among them.</summary>
/// <remarks>From the tables of Hinuma, Pizzi, Kumagai, Oba and Tanaka, Comput. Mater. Sci. 128, 140 (2017).</remarks>
/// <param name="Name">The extended Bravais symbol.</param>
/// <param name="Path">Labels; a comma starts a new stretch.</param>
/// <param name="Points">
/// Reduced coordinates in the reciprocal basis of the convention's primitive cell. Γ is left out.
/// </param>
internal sealed record ZoneShape(string Name, string Path, (string Label, Vec3 Q)[] Points);
