using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Harmonic;

/// <summary>Lays out the segments of a band path.</summary>
public static class BandPath
{
    private const int MostPoints = 10_000_000;

    /// <summary>
    /// The segments between the successive corners of each stretch. The path jumps from one stretch to the next.
    /// </summary>
    /// <param name="stretches">Lists of reduced q-points.</param>
    /// <param name="pointsPerSegment">The points of each segment, both ends included.</param>
    /// <param name="labels">A name for each corner of each stretch, in order; or none.</param>
    /// <param name="constantIntervalIn">The primitive lattice, if only the longest segment is to have that many points
    /// and the others fewer, in proportion.</param>
    /// <exception cref="RefusalException">
    /// A stretch or segment has fewer than two points, or the labels do not match the corners.
    /// </exception>
    public static ImmutableArray<BandSegment> Through(
        IEnumerable<IReadOnlyList<Vec3>> stretches,
        int pointsPerSegment = 51,
        IReadOnlyList<string>? labels = null,
        Lattice? constantIntervalIn = null
    )
    {
        var segments = new List<BandSegment>();
        int corners = 0;
        string? Label(int corner) => corner < labels?.Count ? labels[corner] : null;
        foreach (var stretch in stretches)
        {
            if (stretch.Count < 2)
                throw new RefusalException(
                    "a stretch of the band path has fewer than two q-points.",
                    "give a start and an end for each."
                );
            for (int i = 1; i < stretch.Count; i++)
                segments.Add(
                    new(stretch[i - 1], stretch[i], pointsPerSegment)
                    {
                        FromLabel = Label(corners + i - 1),
                        ToLabel = Label(corners + i),
                        Continues = i + 1 < stretch.Count,
                    }
                );
            corners += stretch.Count;
        }

        RequireValid(segments);
        if (labels is { Count: > 0 } && labels.Count != corners)
            throw new RefusalException(
                $"the band path has {corners} corners but {labels.Count} labels.",
                "give one label for each q-point of the path."
            );
        if (constantIntervalIn is not { } lattice)
            return [.. segments];
        double longest = Math.Max(segments.Max(segment => Length(segment, lattice)), double.Epsilon);
        return
        [
            .. segments.Select(segment =>
                segment with
                {
                    PointCount = Math.Max(2, (int)Math.Round(Length(segment, lattice) / longest * pointsPerSegment)),
                }
            ),
        ];
    }

    /// <summary>The labelled path of <see cref="SeekPath"/>, in the reciprocal basis of the cell given.</summary>
    /// <param name="primitive">The cell to which q-points refer: the primitive cell of the calculation.</param>
    /// <param name="pointsPerSegment">The points of each segment, both ends included.</param>
    /// <param name="tolerance">The distance, in Å, within which two positions count as one.</param>
    public static ImmutableArray<BandSegment> Standard(
        Crystal primitive,
        int pointsPerSegment = 51,
        double tolerance = CellSet.DefaultTolerance
    ) => Standard(primitive, pointsPerSegment, tolerance, constantIntervalIn: null);

    /// <summary>The same, with points that are evenly spaced if a lattice is given.</summary>
    internal static ImmutableArray<BandSegment> Standard(
        Crystal primitive,
        int pointsPerSegment,
        double tolerance,
        Lattice? constantIntervalIn
    )
    {
        var stretches = SeekPath.Find(primitive, tolerance).Stretches;
        var corners = stretches.Select(stretch => stretch.Select(point => point.Q).ToArray());
        string[] labels = [.. stretches.SelectMany(stretch => stretch).Select(point => point.Latex)];
        return Through(corners, pointsPerSegment, labels, constantIntervalIn);
    }

    /// <summary>In 1/Å, without 2π.</summary>
    internal static double Length(BandSegment segment, Lattice lattice) =>
        ((segment.To - segment.From) * lattice.Reciprocal).Length;

    internal static void RequireValid(List<BandSegment> segments)
    {
        if (segments.Count == 0 || segments.Exists(segment => segment.PointCount < 2))
            throw new RefusalException(
                "the band path has no segment, or one of fewer than two points.",
                "give at least two q-points, and two points a segment."
            );
        long points = 0;
        foreach (var segment in segments)
            points += segment.PointCount;
        if (points > MostPoints)
            throw new RefusalException(
                $"the band path has {points} points, past the limit of {MostPoints}.",
                "use fewer points a segment."
            );
    }
}
