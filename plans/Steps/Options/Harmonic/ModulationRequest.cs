using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>What --modulation asks for.</summary>
internal sealed record ModulationRequest(IntMat3 Supercell, Vec3? Splitting, ImmutableArray<FrozenMode> Modes);
