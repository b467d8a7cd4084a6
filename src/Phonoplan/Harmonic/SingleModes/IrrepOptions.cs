using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>How to find the representations of the modes at a q-point.</summary>
/// <param name="Tolerance">Modes whose frequencies are closer than this form one set.</param>
/// <param name="LittleCoGroup">
/// Whether to take the phase exp(−2πi q·w) of each operation's translation out of its matrices.
/// </param>
/// <param name="GammaDirection">
/// As <see cref="ModeOptions.GammaDirection"/>. It lowers the symmetry of the polar modes.
/// </param>
public sealed record IrrepOptions(double Tolerance = 1e-5, bool LittleCoGroup = false, Vec3? GammaDirection = null);
