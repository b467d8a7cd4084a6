using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>An operation of a smallest cell: it takes site s to site Images[s] in the cell Shifts[s].</summary>
internal sealed record SiteOperation(IntMat3 Rotation, Vec3 Translation, int[] Images, Int3[] Shifts);
