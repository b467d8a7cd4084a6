namespace Phonoplan.Potentials.Polynomial;

/// <summary>The features of the atoms of one element.</summary>
/// <param name="UnitSlot">
/// The slot after the invariants. It holds 1, and stands in for the factors that a product lacks.
/// </param>
/// <param name="Factors">The factors of every kind of invariant.</param>
/// <param name="Linear">The features that are one invariant.</param>
/// <param name="Products">The other features.</param>
internal sealed record ElementLayout(int UnitSlot, Factor[] Factors, SlotProduct[] Linear, SlotProduct[] Products);
