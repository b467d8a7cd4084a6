using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>A straight piece of a band path, in reduced reciprocal coordinates.</summary>
/// <param name="From">Its first q-point.</param>
/// <param name="To">Its last q-point.</param>
/// <param name="PointCount">The number of evenly spaced points, both ends included.</param>
public sealed record BandSegment(Vec3 From, Vec3 To, int PointCount)
{
    /// <summary>The name of the first point, if it has one.</summary>
    public string? FromLabel { get; init; }

    /// <summary>The name of the last point, if it has one.</summary>
    public string? ToLabel { get; init; }

    /// <summary>
    /// Whether the next segment carries on from this one's end, rather than after a jump or not at all.
    /// </summary>
    public bool Continues { get; init; }
}
