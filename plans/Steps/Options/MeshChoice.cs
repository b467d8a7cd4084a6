using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// A mesh as the user asked for it: by divisions, by a length in the calculator's unit, or by a generating matrix.
/// </summary>
internal sealed record MeshChoice(Int3? Divisions = null, double? Length = null, IntMat3? Matrix = null);
