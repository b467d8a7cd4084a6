using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>A symmetry that maps a grid onto itself.</summary>
/// <param name="Rotation">The rotation W of reduced positions.</param>
/// <param name="TimeReversed">Whether q is also turned into −q.</param>
/// <param name="OnAddress">The whole action on grid addresses, before the offset.</param>
/// <param name="Offset">What the grid's shift adds to the rotated address.</param>
public readonly record struct GridRotation(IntMat3 Rotation, bool TimeReversed, IntMat3 OnAddress, Int3 Offset)
{
    /// <summary>The whole action on reduced q: ±W⁻ᵀ.</summary>
    public IntMat3 OnQ => (TimeReversed ? -1 : 1) * Rotation.UnimodularInverse().Transpose();

    /// <summary>The image of a grid address.</summary>
    public Int3 Apply(Int3 address) => OnAddress * address + Offset;
}
