using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>The labelled series of a panel. It goes where it hides no data, or else to the right of the frame.</summary>
internal sealed class Legend
{
    private const float RowHeight = 12.5f, SampleWidth = 16, Gap = 5, Inset = 7;

    private static readonly (float X, float Y)[] Places = [(1, 0), (0, 0), (1, 1), (0, 1), (1, 0.5f), (0, 0.5f), (0.5f, 0), (0.5f, 1)];

    private readonly List<(Series Series, SKColor Colour)> entries;
    private readonly int rows;
    private readonly float columnWidth;
    private readonly SKRect box;

    /// <summary>Lays out the legend, measuring from the top left corner of the frame.</summary>
    public Legend(Panel panel, Func<Series, SKPoint[]> pointsOf)
    {
        entries = [.. panel.Series.Select((series, place) => (series, Palette.Of(series, place))).Where(entry => entry.series.Label.Length > 0)];
        if (entries.Count == 0) return;

        var frame = new SKSize((float)panel.Width, (float)panel.Height);
        int columns = (int)Math.Ceiling(entries.Count / Math.Max(1, Math.Floor(frame.Height / RowHeight)));
        rows = (entries.Count + columns - 1) / columns;
        columnWidth = SampleWidth + 2 * Gap + entries.Max(entry => Lettering.Width(entry.Series.Label, Lettering.Small));
        var size = new SKSize(columns * columnWidth - Gap, rows * RowHeight);
        var room = new SKSize(frame.Width - size.Width - 2 * Inset, frame.Height - size.Height - 2 * Inset);
        var curves = panel.Series.Select(series => (Points: pointsOf(series), IsJoined: series.Style != SeriesStyle.Points)).ToList();
        box = Places.Where(_ => room is { Width: >= 0, Height: >= 0 })
            .Select(place => SKRect.Create(new(Inset + place.X * room.Width, Inset + place.Y * room.Height), size))
            .FirstOrDefault(
                place => !curves.Exists(curve => Touches(SKRect.Inflate(place, 2, 2), curve.Points, curve.IsJoined)),
                SKRect.Create(new(frame.Width + Inset, 0), size));
    }

    public float Right => box.Right;

    public void Draw(SKCanvas canvas, Lettering lettering)
    {
        if (entries.Count == 0) return;
        using var paint = new SKPaint { Color = SKColors.White, IsAntialias = true, StrokeWidth = Palette.LineWidth };
        using var dashes = SKPathEffect.CreateDash([4, 2], 0);
        canvas.DrawRect(box, paint);
        foreach (var (index, (series, colour)) in entries.Index())
        {
            float x = box.Left + index / rows * columnWidth, y = box.Top + (index % rows + 0.5f) * RowHeight;
            var sample = new SKRect(x, y - 3, x + SampleWidth, y + 3);
            (paint.Style, paint.PathEffect, paint.Color) = (SKPaintStyle.Fill, null, colour.WithAlpha(Palette.ShadeOpacity));
            if (series.Style is SeriesStyle.Filled) canvas.DrawRect(sample, paint);
            paint.Color = colour;
            if (series.Style is SeriesStyle.Points or SeriesStyle.LineAndPoints) canvas.DrawCircle(sample.MidX, y, 2, paint);
            (paint.Style, paint.PathEffect) = (SKPaintStyle.Stroke, series.Style is SeriesStyle.Dashed ? dashes : null);
            if (series.Style is SeriesStyle.Filled) canvas.DrawRect(sample, paint);
            else if (series.Style is not SeriesStyle.Points) canvas.DrawLine(sample.Left, y, sample.Right, y, paint);
            lettering.Draw(series.Label, sample.Right + Gap, y, Lettering.Small, anchor: 0);
        }
    }

    // A line is tried at several places between its points, since it may have few.
    private static bool Touches(SKRect area, SKPoint[] points, bool isJoined)
    {
        const int Samples = 16;
        for (int i = 0; i < points.Length; i++)
        {
            if (area.Contains(points[i])) return true;
            if (!isJoined || i == 0) continue;
            var step = points[i] - points[i - 1];
            for (float t = 1f / Samples; t < 1; t += 1f / Samples)
                if (area.Contains(points[i].X - t * step.X, points[i].Y - t * step.Y)) return true;
        }

        return false;
    }
}
