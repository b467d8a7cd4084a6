using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>
/// A panel with its scales and the room that its text needs around the frame. Lengths are in points, with y downwards.
/// </summary>
internal sealed class PanelLayout
{
    private const float Gap = 4;
    private const float LineHeight = 13;
    private const int MostTickRows = 3;

    // The room around the data, as a share of their range.
    private const double Margin = 0.05;

    private readonly bool hasOwnY;
    private readonly int[] tickRows;

    public PanelLayout(Panel panel, Scale? sharedY)
    {
        Panel = panel;
        hasOwnY = sharedY is null;
        bool hasDots = panel.Series.Any(series => series.Style is SeriesStyle.Points or SeriesStyle.LineAndPoints);
        double marginX = hasDots || !hasOwnY ? Margin : 0;
        X = Scale.Fit(panel.X, panel.Series.SelectMany(series => series.X), marginX, Math.Max(2, panel.Width / 48));
        var shownY = panel.Series.SelectMany(series => series.Y.Where((_, i) => X.Holds(X.PositionOf(series.X[i]))));
        Y = sharedY ?? Scale.Fit(panel.Y, shownY, Margin, Math.Max(2, panel.Height / 36));
        tickRows = TickRows();
        Legend = new(panel, series => [.. series.X.Select((x, i) => PointOf(x, series.Y[i]))]);

        float numbers = Y.Major.Select(tick => Lettering.Width(tick.Label, Lettering.Small)).DefaultIfEmpty().Max();
        float labelHeight = panel.Y.Label.Length > 0 ? LineHeight : 0;
        float axisRoom = hasOwnY ? numbers + 2 * Gap + labelHeight : 0;

        // Texts below and above the frame may reach past its sides.
        float widestCentred = Math.Max(
            Lettering.Width(panel.X.Label, Lettering.Normal),
            Lettering.Width(panel.Title, Lettering.Normal)
        );
        var overhangs = X.Major.Select(ExtentOf).Append((At: Width / 2, Half: widestCentred / 2)).ToList();
        Left = Math.Max(axisRoom, overhangs.Max(label => label.Half - label.At));
        Right = Math.Max(0, Math.Max(Legend.Right, overhangs.Max(label => label.At + label.Half)) - Width);
    }

    public Panel Panel { get; }

    public Scale X { get; }

    public Scale Y { get; }

    public Legend Legend { get; }

    public float Width => (float)Panel.Width;

    public float Height => (float)Panel.Height;

    public float Left { get; }

    public float Right { get; }

    public float Top => Legend.Above + Gap + (Panel.Title.Length > 0 ? LineHeight : 0);

    public float Bottom =>
        Gap + (1 + tickRows.DefaultIfEmpty().Max()) * LineHeight + (Panel.X.Label.Length > 0 ? LineHeight + 1 : 0);

    private float XTickSize => Panel.X.Ticks.IsEmpty ? Lettering.Small : Lettering.Normal;

    /// <summary>Where a pair of values lies, measured from the top left corner of the frame.</summary>
    public SKPoint PointOf(double x, double y) =>
        new(X.Fraction(X.PositionOf(x)) * Width, (1 - Y.Fraction(Y.PositionOf(y))) * Height);

    public void DrawText(Lettering lettering)
    {
        lettering.Draw(Panel.Title, Width / 2, LineHeight / 2 - Top, Lettering.Normal);
        lettering.Draw(Panel.X.Label, Width / 2, Height + Bottom - LineHeight / 2, Lettering.Normal);
        foreach (var (tick, row) in X.Major.Zip(tickRows))
            lettering.Draw(
                tick.Label,
                X.Fraction(tick.Position) * Width,
                Height + 3 + (row + 0.5f) * LineHeight,
                XTickSize
            );
        if (!hasOwnY)
            return;
        lettering.Draw(Panel.Y.Label, LineHeight / 2 - Left, Height / 2, Lettering.Normal, upwards: true);
        foreach (var tick in Y.Major)
            lettering.Draw(tick.Label, -Gap, (1 - Y.Fraction(tick.Position)) * Height, Lettering.Small, anchor: 1);
    }

    /// <summary>The middle of a horizontal tick's label, and half its width.</summary>
    private (float At, float Half) ExtentOf(Tick tick) =>
        (X.Fraction(tick.Position) * Width, Lettering.Width(tick.Label, XTickSize) / 2);

    // Special points may lie close together. A name that would touch its neighbour moves down a row.
    private int[] TickRows()
    {
        var ends = new List<float>();
        var rows = new int[X.Major.Length];
        foreach (var (index, (at, half)) in X.Major.Select(ExtentOf).Index())
        {
            if (half == 0)
                continue;
            int row = ends.FindIndex(end => end + 2 < at - half);
            if (row < 0 && ends.Count < MostTickRows)
                ends.Add(0);
            if (row < 0)
                row = ends.Count - 1;
            ends[row] = at + half;
            rows[index] = row;
        }

        return rows;
    }
}
