using Phonoplan.Numerics;

namespace Phonoplan.Anharmonic;

/// <summary>Which modes scatter, and how.</summary>
public sealed record ScatteringOptions
{
    /// <summary>
    /// Modes at or below this frequency, in THz, neither scatter nor carry heat. Imaginary modes never do.
    /// </summary>
    public double Cutoff { get; init; } = 0.01;

    /// <summary>
    /// The direction, in reduced coordinates, from which a scattered phonon at Γ approaches it. It splits LO from TO
    /// modes.
    /// </summary>
    public Vec3? GammaDirection { get; init; }

    /// <summary>Whether symmetry reduces the triplets of each q-point.</summary>
    public bool ReduceTriplets { get; init; } = true;

    /// <summary>Whether symmetry reduces the points of the mesh. If not, it reduces no triplets either.</summary>
    public bool ReducePoints { get; init; } = true;
}
