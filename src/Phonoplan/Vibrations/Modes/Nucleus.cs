using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>One atom of a <see cref="Geometry"/>.</summary>
/// <param name="Element">Its element.</param>
/// <param name="Position">Its Cartesian position, in Å.</param>
public sealed record Nucleus(Element Element, Vec3 Position)
{
    /// <summary>The mass in amu. The default is the standard atomic weight.</summary>
    public double Mass { get; init; } = Element.Mass;

    /// <summary>The species name in the user's files, such as "Fe1". The default is the symbol.</summary>
    public string Label { get; init; } = Element.Symbol;
}
