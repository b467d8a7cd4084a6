namespace Phonoplan.Plots;

/// <summary>One pair of axes. It has a legend if any of its series has a label.</summary>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Series">What is drawn; later ones lie on top.</param>
public sealed record Panel(Axis X, Axis Y, params ImmutableArray<Series> Series)
{
    /// <summary>Text above the frame.</summary>
    public string Title { get; init; } = "";

    /// <summary>The width of the frame in points (1/72 inch). Labels are added around it.</summary>
    public double Width { get; init; } = 270;

    /// <summary>The height of the frame in points.</summary>
    public double Height { get; init; } = 200;

    /// <summary>Whether this panel stands close to the one on its left, and takes its vertical range from it.</summary>
    public bool SharesY { get; init; }

    /// <summary>The same panel with its axes exchanged.</summary>
    public Panel Transposed() =>
        this with
        {
            X = Y,
            Y = X,
            Series = [.. Series.Select(series => series with { X = series.Y, Y = series.X })],
        };
}
