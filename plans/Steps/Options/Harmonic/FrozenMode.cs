using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// One mode to freeze in. Its band counts from 1, and its amplitude is in the calculator's unit of length times √amu.
/// </summary>
internal sealed record FrozenMode(Vec3 Q, int Band, double Amplitude, double Phase);
