using Phonoplan.Numerics;

namespace Phonoplan.Crystals;

/// <summary>An atom of a crystal.</summary>
/// <param name="Element">Its element.</param>
/// <param name="Position">Its reduced coordinates in the crystal's lattice.</param>
public sealed record Atom(Element Element, Vec3 Position)
{
    /// <summary>The mass in amu. The default is the standard atomic weight.</summary>
    public double Mass { get; init; } = Element.Mass;

    /// <summary>The species name in the user's files, such as "Fe1". The default is the symbol.</summary>
    public string Label { get; init; } = Element.Symbol;

    /// <summary>The magnetic moment, if there is one. Moments lower the symmetry.</summary>
    public MagneticMoment? Moment { get; init; }
}
