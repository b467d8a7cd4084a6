namespace Phonoplan.Potentials.Polynomial;

/// <summary>A trained potential and how well it fits.</summary>
/// <param name="Potential">The potential.</param>
/// <param name="RidgeStrength">The α that did best on the test structures.</param>
/// <param name="Training">The predictions for the training structures.</param>
/// <param name="Test">The predictions for the test structures.</param>
public sealed record TrainingResult(PolynomialPotential Potential, double RidgeStrength, Parity Training, Parity Test);
