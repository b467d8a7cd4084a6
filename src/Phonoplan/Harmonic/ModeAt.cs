using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>One mode.</summary>
/// <param name="Q">Its reduced q-point.</param>
/// <param name="Band">Its place in ascending order of frequency, from 0.</param>
/// <param name="Frequency">In THz; negative if imaginary.</param>
public readonly record struct ModeAt(Vec3 Q, int Band, double Frequency);
