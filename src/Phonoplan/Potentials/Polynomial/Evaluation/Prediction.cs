using Phonoplan.Numerics;

namespace Phonoplan.Potentials.Polynomial;

/// <summary>What a potential says about one structure.</summary>
/// <param name="Energy">The total energy, in eV.</param>
/// <param name="Forces">The Cartesian force −∂E/∂r on each atom, in eV/Å.</param>
/// <param name="Stress">(1/V) ∂E/∂ε, in eV/Å³: positive under tension.</param>
/// <param name="Extrapolation">
/// How far the worst atom lies outside the <see cref="TrainingRange"/>, in widths of that range. It is 0 inside, and
/// when the range is not known.
/// </param>
public sealed record Prediction(double Energy, ImmutableArray<Vec3> Forces, Mat3 Stress, double Extrapolation);
