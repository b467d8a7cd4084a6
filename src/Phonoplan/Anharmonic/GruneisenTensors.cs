using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>The mode Grüneisen tensors of one q-point.</summary>
/// <param name="Q">The q-point, in reduced coordinates.</param>
/// <param name="Frequencies">The frequency of each band, in THz.</param>
/// <param name="Tensors">
/// γ_μν = −∂ ln ν/∂ε_μν of each band. A third of the trace is −∂ ln ν/∂ ln V under a uniform strain.
/// </param>
public sealed record GruneisenTensors(Vec3 Q, ImmutableArray<double> Frequencies, ImmutableArray<Mat3> Tensors);
