using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>
/// Has ScottPlot draw a panel's series, frame and tick marks, with the frame's top left corner at the origin.
/// </summary>
internal static class PanelPainter
{
    private const float FrameWidth = 0.7f;
    private const float Overhang = 2;

    // Dots closer than this many points to one already drawn add only to the size of the file.
    private const float DotResolution = 0.5f;

    private static readonly Color Guide = new(170, 170, 170);

    public static void Draw(SKCanvas canvas, PanelLayout layout)
    {
        using var plot = new Plot();
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.FigureBackground.Color = Colors.Transparent;
        plot.HideGrid();
        plot.Legend.IsVisible = false;
        plot.Layout.Fixed(new PixelPadding(Overhang));

        AddGuides(layout.X, (at, width, colour) => plot.Add.VerticalLine(at, width, colour));
        AddGuides(layout.Y, (at, width, colour) => plot.Add.HorizontalLine(at, width, colour));
        foreach (var (place, series) in layout.Panel.Series.Index())
            Add(plot, layout, series, Color.FromSKColor(Palette.Of(series, place)));
        foreach (var axis in new IAxis[] { plot.Axes.Bottom, plot.Axes.Top })
            Style(axis, layout.X);
        foreach (var axis in new IAxis[] { plot.Axes.Left, plot.Axes.Right })
            Style(axis, layout.Y);

        using var saved = new SKAutoCanvasRestore(canvas);
        canvas.Translate(-Overhang, -Overhang);
        plot.Render(canvas, new PixelRect(0, layout.Width + 2 * Overhang, layout.Height + 2 * Overhang, 0));
    }

    private static void AddGuides(Scale scale, Action<double, float, Color> addLine)
    {
        foreach (var tick in scale.Axis.Ticks)
            addLine(tick.Position, tick.IsBreak ? FrameWidth : 0.5f, tick.IsBreak ? Colors.Black : Guide);
        if (!scale.Axis.IsLogarithmic && scale.Fraction(0) is > 0 and < 1)
            addLine(0, 0.5f, Guide);
    }

    private static void Add(Plot plot, PanelLayout layout, Series series, Color colour)
    {
        var indices = Enumerable.Range(0, series.X.Length);
        if (series.Style is SeriesStyle.Points)
            indices = indices.DistinctBy(i => Cell(layout.PointOf(series.X[i], series.Y[i])));
        var all = indices
            .Select(i => new Coordinates(layout.X.PositionOf(series.X[i]), layout.Y.PositionOf(series.Y[i])))
            .ToArray();
        var finite = Array.FindAll(all, point => point.AreReal);
        if (finite.Length == 0)
            return;

        if (series.Style is SeriesStyle.Filled)
        {
            var area = plot.Add.Polygon(finite);
            area.FillColor = colour.WithAlpha((byte)(Palette.ShadeOpacity / 2)); // ScottPlot fills a polygon twice.
            area.LineWidth = 0;
        }

        if (series.Style is not SeriesStyle.Points)
        {
            var line = plot.Add.ScatterLine(series.Style is SeriesStyle.Filled ? all[1..^1] : all, colour);
            line.LineWidth = Palette.LineWidth;
            if (series.Style is SeriesStyle.Dashed)
                line.LinePattern = new([4, 2], 0, "Dashed");
        }

        if (series.Style is SeriesStyle.Points or SeriesStyle.LineAndPoints || finite.Length == 1)
            plot.Add.ScatterPoints(finite, colour).MarkerSize = finite.Length > 300 ? 2 : 4;
    }

    private static (float, float) Cell(SKPoint point) =>
        (MathF.Round(point.X / DotResolution), MathF.Round(point.Y / DotResolution));

    private static void Style(IAxis axis, Scale scale)
    {
        var ticks = new NumericManual();
        foreach (var tick in scale.Axis.Ticks.IsEmpty ? scale.Major : [])
            ticks.AddMajor(tick.Position, "");
        foreach (double position in scale.Minor)
            ticks.AddMinor(position);
        axis.TickGenerator = ticks;
        axis.Min = scale.Min;
        axis.Max = scale.Max;
        axis.FrameLineStyle.Width = FrameWidth;
        axis.FrameLineStyle.Hairline = false;
        axis.FrameLineStyle.AntiAlias = true;

        // A negative length points into the frame.
        foreach (var (mark, length) in new[] { (axis.MajorTickStyle, -3.5f), (axis.MinorTickStyle, -2f) })
        {
            mark.Length = length;
            mark.Width = 0.6f;
            mark.Hairline = false;
            mark.AntiAlias = true;
        }
    }
}
