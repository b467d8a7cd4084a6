using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>
/// What to find at each q-point besides the frequencies. Directions are in reduced reciprocal coordinates.
/// </summary>
public sealed record ModeOptions
{
    /// <summary>Whether to keep the eigenvectors.</summary>
    public bool Eigenvectors { get; init; }

    /// <summary>Whether to find group velocities.</summary>
    public bool Velocities { get; init; }

    /// <summary>
    /// The direction from which Γ, in any zone, is approached. Without one there is no LO-TO splitting at Γ.
    /// </summary>
    public Vec3? GammaDirection { get; init; }

    /// <summary>
    /// The step in q that separates degenerate modes into branches with a velocity each. The default is Cartesian (1,
    /// 2, 3).
    /// </summary>
    public Vec3? VelocityDirection { get; init; }

    /// <summary>
    /// Point-group rotations of the primitive cell, acting on reduced positions. Each velocity is averaged over those
    /// that, alone or with time reversal, leave its q in place, as in phonopy. With none, velocities are left as they
    /// are.
    /// </summary>
    /// <remarks>Rotations that the dynamical matrix lacks are left out.</remarks>
    public ImmutableArray<IntMat3> Rotations { get; init; } = [];

    /// <summary>Whether the dynamical matrix is already known to have all of <see cref="Rotations"/>.</summary>
    internal bool AreRotationsChecked { get; init; }
}
