using Phonoplan.Harmonic;

namespace Phonoplan.Plots;

/// <summary>A straight piece of a band path, with the values of each band along it.</summary>
internal sealed record BandPiece(
    PathEnd From,
    PathEnd To,
    IReadOnlyList<double> Distances,
    IReadOnlyList<IReadOnlyList<double>> Bands
)
{
    /// <summary>A segment with a quantity that is given for each point and band.</summary>
    public static BandPiece Of(BandPanel panel, Func<int, int, double> value)
    {
        var from = new PathEnd(panel.Distances[0], panel.Segment.From, panel.Segment.FromLabel);
        var to = new PathEnd(panel.Distances[^1], panel.Segment.To, panel.Segment.ToLabel);
        double[] Curve(int band) => [.. Enumerable.Range(0, panel.Modes.Count).Select(point => value(point, band))];
        return new(from, to, panel.Distances, [.. Enumerable.Range(0, panel.Modes.BandCount).Select(Curve)]);
    }
}
