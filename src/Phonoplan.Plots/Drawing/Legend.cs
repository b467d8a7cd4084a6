using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>
/// The labelled series of a panel. It goes where it hides no data; failing that above the frame, or to its right if it
/// is long.
/// </summary>
internal sealed class Legend
{
    private const float RowHeight = 12.5f;
    private const float SampleWidth = 16;
    private const float Gap = 5;
    private const float Inset = 7;
    private const int MostRowsAbove = 2;

    // Fractions of the free room: the corners first, then other heights along the sides and in the middle.
    private static readonly (float X, float Y)[] Places =
    [
        (1, 0),
        (0, 0),
        (1, 1),
        (0, 1),
        .. from x in new[] { 1, 0, 0.5f } from tenths in Enumerable.Range(0, 11) select (x, tenths / 10f),
    ];

    private readonly List<(Series Series, SKColor Colour)> entries;
    private readonly int rows;
    private readonly float columnWidth;
    private readonly SKRect box;

    /// <summary>Lays out the legend, measuring from the top left corner of the frame.</summary>
    public Legend(Panel panel, Func<Series, SKPoint[]> pointsOf)
    {
        entries =
        [
            .. panel
                .Series.Select((series, place) => (series, Palette.Of(series, place)))
                .Where(entry => entry.series.Label.Length > 0),
        ];
        if (entries.Count == 0)
            return;

        var frame = new SKSize((float)panel.Width, (float)panel.Height);
        columnWidth =
            SampleWidth + 3 * Gap + entries.Max(entry => Lettering.Width(entry.Series.Label, Lettering.Small));
        // The fewest columns that fit the frame's height, filled evenly.
        int columns = Shares(Math.Max(1, (int)(frame.Height / RowHeight)));
        rows = Shares(columns);
        var room = frame - SizeOf(rows) - new SKSize(2 * Inset, 2 * Inset);
        var curves = panel
            .Series.Select(series => (Points: pointsOf(series), IsJoined: series.Style != SeriesStyle.Points))
            .ToList();
        box = Places
            .Where(_ => room is { Width: >= 0, Height: >= 0 })
            .Select(place =>
                SKRect.Create(new(Inset + place.X * room.Width, Inset + place.Y * room.Height), SizeOf(rows))
            )
            .FirstOrDefault(place =>
                !curves.Exists(curve => Touches(SKRect.Inflate(place, 2, 2), curve.Points, curve.IsJoined))
            );
        if (!box.IsEmpty)
            return;

        int abreast = (int)((frame.Width + 2 * Gap) / columnWidth);
        bool fitsAbove = abreast > 0 && Shares(abreast) <= MostRowsAbove;
        if (fitsAbove)
            rows = Shares(abreast);
        box = SKRect.Create(fitsAbove ? new(0, -rows * RowHeight - 2) : new(frame.Width + Inset, 0), SizeOf(rows));

        // How many groups of this size the entries make.
        int Shares(int size) => (entries.Count + size - 1) / size;
        SKSize SizeOf(int height) => new(Shares(height) * columnWidth - 2 * Gap, height * RowHeight);
    }

    public float Right => box.Right;

    /// <summary>How far the legend rises above the frame.</summary>
    public float Above => Math.Max(0, -box.Top);

    public void Draw(SKCanvas canvas, Lettering lettering)
    {
        if (entries.Count == 0)
            return;
        using var paint = new SKPaint
        {
            Color = SKColors.White,
            IsAntialias = true,
            StrokeWidth = Palette.LineWidth,
        };
        using var dashes = SKPathEffect.CreateDash([4, 2], 0);
        canvas.DrawRect(box, paint);
        foreach (var (index, (series, colour)) in entries.Index())
        {
            float x = box.Left + index / rows * columnWidth;
            float y = box.Top + (index % rows + 0.5f) * RowHeight;
            var sample = new SKRect(x, y - 3, x + SampleWidth, y + 3);
            paint.Style = SKPaintStyle.Fill;
            paint.PathEffect = null;
            paint.Color = colour.WithAlpha(Palette.ShadeOpacity);
            if (series.Style is SeriesStyle.Filled)
                canvas.DrawRect(sample, paint);
            paint.Color = colour;
            if (series.Style is SeriesStyle.Points or SeriesStyle.LineAndPoints)
                canvas.DrawCircle(sample.MidX, y, 2, paint);
            paint.Style = SKPaintStyle.Stroke;
            paint.PathEffect = series.Style is SeriesStyle.Dashed ? dashes : null;
            if (series.Style is SeriesStyle.Filled)
                canvas.DrawRect(sample, paint);
            else if (series.Style is not SeriesStyle.Points)
                canvas.DrawLine(sample.Left, y, sample.Right, y, paint);
            lettering.Draw(series.Label, sample.Right + Gap, y, Lettering.Small, anchor: 0);
        }
    }

    // A line is tried at several places between its points, since it may have few.
    private static bool Touches(SKRect area, SKPoint[] points, bool isJoined)
    {
        const int Samples = 16;
        for (int i = 0; i < points.Length; i++)
        {
            if (area.Contains(points[i]))
                return true;
            if (!isJoined || i == 0)
                continue;
            var step = points[i] - points[i - 1];
            for (float t = 1f / Samples; t < 1; t += 1f / Samples)
            {
                if (area.Contains(points[i].X - t * step.X, points[i].Y - t * step.Y))
                    return true;
            }
        }

        return false;
    }
}
