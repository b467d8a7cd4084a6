using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>Sets text in the embedded font, so that a figure looks the same on a machine that has no fonts.</summary>
/// <remarks>
/// ScottPlot's own labels have no subscripts, and name a system font in SVG. <paramref name="asOutlines"/> avoids that.
/// </remarks>
internal sealed class Lettering(SKCanvas canvas, bool asOutlines)
{
    /// <summary>Font sizes, in points.</summary>
    public const float Small = 9;
    public const float Normal = 10;

    private const float ScriptScale = 0.72f;
    private const float DigitHeight = 0.73f;

    private static readonly SKTypeface Typeface = SKTypeface.FromStream(
        typeof(Lettering).Assembly.GetManifestResourceStream("DejaVuSans.ttf")
    );

    public static float Width(string text, float size) =>
        Markup
            .Parse(text)
            .Sum(run =>
            {
                using var font = FontOf(run, size);
                return font.MeasureText(run.Text);
            });

    /// <summary>
    /// Draws a line of text whose middle is at height y, with the fraction <paramref name="anchor"/> of it before x.
    /// </summary>
    public void Draw(string text, float x, float y, float size, float anchor = 0.5f, bool upwards = false)
    {
        using var paint = new SKPaint { Color = SKColors.Black, IsAntialias = true };
        using var saved = new SKAutoCanvasRestore(canvas);
        canvas.Translate(x, y);
        if (upwards)
            canvas.RotateDegrees(-90);
        float left = -anchor * Width(text, size);
        foreach (var run in Markup.Parse(text))
        {
            using var font = FontOf(run, size);
            float drop = run.Level switch
            {
                < 0 => 0.2f,
                > 0 => -0.38f,
                _ => 0,
            };
            var origin = new SKPoint(left, size * (DigitHeight / 2 + drop));
            if (asOutlines)
            {
                using var outline = font.GetTextPath(run.Text, origin);
                canvas.DrawPath(outline, paint);
            }
            else
            {
                canvas.DrawText(run.Text, origin, font, paint);
            }

            left += font.MeasureText(run.Text);
        }
    }

    private static SKFont FontOf(TextRun run, float size) =>
        new(Typeface, run.Level == 0 ? size : size * ScriptScale)
        {
            Hinting = SKFontHinting.None,
            Subpixel = true,
            LinearMetrics = true,
        };
}
