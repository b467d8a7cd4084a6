namespace Phonoplan.ForceConstants;

/// <summary>Fitted force constants, and how well they give back the forces.</summary>
/// <param name="Harmonic">The second-order constants.</param>
/// <param name="Cubic">The third-order constants, if they were fitted.</param>
/// <param name="RmsResidual">The root mean square of a force component's misfit, in eV/Å.</param>
/// <param name="RmsForce">The root mean square of a force component, in eV/Å.</param>
public sealed record FitResult(HarmonicConstants Harmonic, CubicConstants? Cubic, double RmsResidual, double RmsForce);
