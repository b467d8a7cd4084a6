namespace Phonoplan.Potentials.Polynomial;

/// <summary>The invariants that are multiplied together. The numbers are pypolymlp's model_type.</summary>
public enum ProductFactors
{
    /// <summary>No products: the energy is linear in the invariants.</summary>
    None = 1,

    /// <summary>All invariants.</summary>
    All = 2,

    /// <summary>The invariants of order 1.</summary>
    FirstOrder = 3,

    /// <summary>The invariants of order 1 and 2.</summary>
    FirstAndSecondOrder = 4,
}
