using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>One frame of a trajectory.</summary>
/// <param name="Positions">In Å.</param>
public sealed record Snapshot(ImmutableArray<Vec3> Positions)
{
    /// <summary>In eV/Å; empty if they are not known.</summary>
    public ImmutableArray<Vec3> Forces { get; init; } = [];

    /// <summary>The potential energy above that of the geometry at rest, in eV.</summary>
    public double? Energy { get; init; }
}
