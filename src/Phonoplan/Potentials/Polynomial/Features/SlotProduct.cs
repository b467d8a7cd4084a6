namespace Phonoplan.Potentials.Polynomial;

/// <summary>A feature as the product of three slots.</summary>
internal readonly record struct SlotProduct(int Feature, int A, int B, int C);
