using Phonoplan.Numerics;

namespace Phonoplan.Harmonic;

/// <summary>Phonon dispersion along a path.</summary>
/// <param name="Panels">The results for each segment.</param>
public sealed record BandStructure(ImmutableArray<BandPanel> Panels)
{
    /// <summary>The frequencies along the standard path of the dynamical matrix's own primitive cell.</summary>
    /// <param name="dynamical">The crystal's dynamical matrix.</param>
    /// <param name="pointsPerSegment">The points of each segment, both ends included.</param>
    public static BandStructure OnStandardPath(DynamicalMatrix dynamical, int pointsPerSegment = 51)
    {
        var cells = dynamical.Constants.Cells;
        return Compute(dynamical, BandPath.Standard(cells.Primitive, pointsPerSegment, cells.Tolerance));
    }

    /// <summary>Solves every segment. Γ, in any zone, is approached along the segment on which it lies.</summary>
    /// <param name="dynamical">The crystal's dynamical matrix.</param>
    /// <param name="path">The segments, such as those of <see cref="BandPath.Through"/>.</param>
    /// <param name="options">What to find besides frequencies. Its direction at Γ is not used.</param>
    /// <param name="connect">
    /// Whether each band follows its eigenvector through crossings, within a segment. Eigenvectors are then kept.
    /// </param>
    public static BandStructure Compute(
        DynamicalMatrix dynamical,
        IEnumerable<BandSegment> path,
        ModeOptions? options = null,
        bool connect = false
    )
    {
        List<BandSegment> segments = [.. path];
        BandPath.RequireValid(segments);
        options ??= new();
        var panels = new List<BandPanel>();
        double covered = 0;
        foreach (var segment in segments)
        {
            var points = new Vec3[segment.PointCount];
            var distances = new double[segment.PointCount];
            double length = BandPath.Length(segment, dynamical.Primitive.Lattice);
            for (int i = 0; i < points.Length; i++)
            {
                double t = i / (points.Length - 1.0);
                points[i] = (1 - t) * segment.From + t * segment.To;
                distances[i] = covered + t * length;
            }

            var modes = dynamical.Solve(
                [.. points],
                options with
                {
                    GammaDirection = segment.To - segment.From,
                    Eigenvectors = options.Eigenvectors || connect,
                }
            );
            if (connect)
                BandConnection.Reorder(modes);
            panels.Add(new(segment, [.. distances], modes));
            covered += length;
        }

        return new([.. panels]);
    }
}
