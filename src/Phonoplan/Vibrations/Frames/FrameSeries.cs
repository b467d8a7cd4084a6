using Phonoplan.Numerics;

namespace Phonoplan.Vibrations;

/// <summary>
/// Displaced copies of a geometry. Each is made when it is asked for, and the same again on every pass.
/// </summary>
public abstract class FrameSeries
{
    private const long MostFrames = 10_000_000;

    private protected FrameSeries(Geometry geometry, long count)
    {
        if (count > MostFrames)
            throw new RefusalException(
                $"this would make {count} frames, past the limit of {MostFrames}.",
                "ask for fewer grid points."
            );
        Geometry = geometry;
        Count = (int)count;
    }

    /// <summary>The atoms at rest.</summary>
    public Geometry Geometry { get; }

    /// <summary>The number of frames, the one at rest included.</summary>
    public int Count { get; }

    /// <summary>The positions in Å: first those at rest, and then the displaced ones.</summary>
    public IEnumerable<ImmutableArray<Vec3>> Frames() => Displaced().Prepend(Geometry.Positions);

    /// <summary>Passes on a value for each frame, and at the end refuses another number of them.</summary>
    internal IEnumerable<T> OnePerFrame<T>(IEnumerable<T> values, string what)
    {
        int found = 0;
        foreach (var value in values)
        {
            if (found++ < Count)
                yield return value;
        }

        if (found != Count)
            throw new RefusalException(
                $"expected {what} for {Count} frames, but found {found}.",
                "give every output once, in order and with the undisplaced frame first, "
                    + "and use the settings that made the displacements."
            );
    }

    private protected abstract IEnumerable<ImmutableArray<Vec3>> Displaced();
}
