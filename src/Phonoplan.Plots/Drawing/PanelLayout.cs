using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>A panel with its scales and the room that its text needs around the frame. Lengths are in points, with y downwards.</summary>
internal sealed class PanelLayout
{
    private const float Gap = 4,
        LineHeight = 13;
    private const int MostTickRows = 3;

    private readonly bool hasOwnY;
    private readonly int[] tickRows;

    public PanelLayout(Panel panel, Scale? sharedY)
    {
        (Panel, hasOwnY) = (panel, sharedY is null);
        bool hasDots = panel.Series.Any(series => series.Style is SeriesStyle.Points or SeriesStyle.LineAndPoints);
        X = Scale.Fit(
            panel.X,
            panel.Series.SelectMany(series => series.X),
            hasDots || !hasOwnY ? 0.05 : 0,
            Math.Max(2, panel.Width / 48)
        );
        var shownY = panel.Series.SelectMany(series =>
            series.Y.Where((_, i) => X.Fraction(X.PositionOf(series.X[i])) is > -1e-5f and < 1 + 1e-5f)
        );
        Y = sharedY ?? Scale.Fit(panel.Y, shownY, 0.05, Math.Max(2, panel.Height / 36));
        tickRows = TickRows();
        Legend = new(panel, series => [.. series.X.Select((x, i) => PointOf(x, series.Y[i]))]);

        float numbers = Y.Major.Select(tick => Lettering.Width(tick.Label, Lettering.Small)).DefaultIfEmpty().Max();
        var overhangs = X
            .Major.Select(tick =>
                (At: X.Fraction(tick.Position) * Width, Half: Lettering.Width(tick.Label, XTickSize) / 2)
            )
            .Append(
                (
                    At: Width / 2,
                    Half: Math.Max(
                        Lettering.Width(panel.X.Label, Lettering.Normal),
                        Lettering.Width(panel.Title, Lettering.Normal)
                    ) / 2
                )
            )
            .ToList();
        Left = Math.Max(
            hasOwnY ? numbers + 2 * Gap + (panel.Y.Label.Length > 0 ? LineHeight : 0) : 0,
            overhangs.Max(label => label.Half - label.At)
        );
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

    // Special points may lie close together. A name that would touch its neighbour moves down a row.
    private int[] TickRows()
    {
        var ends = new List<float>();
        return
        [
            .. X.Major.Select(tick =>
            {
                float at = X.Fraction(tick.Position) * Width,
                    half = Lettering.Width(tick.Label, XTickSize) / 2;
                if (half == 0)
                    return 0;
                int row = ends.FindIndex(end => end + 2 < at - half);
                if (row < 0 && ends.Count < MostTickRows)
                    ends.Add(0);
                ends[row = row < 0 ? ends.Count - 1 : row] = at + half;
                return row;
            }),
        ];
    }
}
