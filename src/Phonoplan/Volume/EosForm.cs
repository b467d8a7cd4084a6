namespace Phonoplan.Volume;

/// <summary>The forms of E(V).</summary>
public enum EosForm
{
    /// <summary>E₀ + (9B₀V₀/ξ²) [1 + (ξ(1 − x) − 1) e^(ξ(1 − x))], with x = (V/V₀)^⅓ and ξ = 3(B′ − 1)/2.</summary>
    Vinet,

    /// <summary>Third order: E₀ + (9B₀V₀/16) f² [(B′ − 4) f + 2], with f = (V₀/V)^⅔ − 1.</summary>
    BirchMurnaghan,

    /// <summary>E₀ + (B₀V/B′) [(V₀/V)^B′/(B′ − 1) + 1] − B₀V₀/(B′ − 1).</summary>
    Murnaghan,
}
