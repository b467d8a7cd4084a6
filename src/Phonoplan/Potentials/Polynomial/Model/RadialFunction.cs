namespace Phonoplan.Potentials.Polynomial;

/// <summary>The radial function exp(−β(r − μ)²) · ½[1 + cos(πr/r_c)].</summary>
/// <param name="Sharpness">β, in 1/Å².</param>
/// <param name="Centre">μ, in Å.</param>
public readonly record struct RadialFunction(double Sharpness, double Centre);
