using Phonoplan.Numerics;

namespace Phonoplan.Symmetry;

/// <summary>The map x → W x + w of reduced coordinates.</summary>
/// <param name="Rotation">The rotation W, proper or improper.</param>
/// <param name="Translation">The translation w.</param>
public readonly record struct SymmetryOperation(IntMat3 Rotation, Vec3 Translation)
{
    /// <summary>The image of a reduced position.</summary>
    public Vec3 Apply(Vec3 position) => Rotation * position + Translation;
}
