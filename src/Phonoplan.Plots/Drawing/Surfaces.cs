using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>Draws a figure on the canvas of each file format.</summary>
internal static class Surfaces
{
    private const float PixelsPerPoint = 300f / 72;

    // Skia writes to memory first: an exception from the caller's stream, such as a full disk, must not cross native
    // code.
    public static void Write(FigureLayout figure, Stream stream, FigureFormat format)
    {
        using var buffer = new SKDynamicMemoryWStream();
        switch (format)
        {
            case FigureFormat.Png:
                WritePng(figure, buffer);
                break;
            case FigureFormat.Svg:
                WriteSvg(figure, buffer);
                break;
            case FigureFormat.Pdf:
                WritePdf(figure, buffer);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }

        using var data = buffer.DetachAsData();
        stream.Write(data.AsSpan());
    }

    private static void WritePng(FigureLayout figure, SKWStream stream)
    {
        using var bitmap = new SKBitmap(
            (int)(figure.Size.Width * PixelsPerPoint),
            (int)(figure.Size.Height * PixelsPerPoint),
            isOpaque: true
        );
        using var canvas = new SKCanvas(bitmap);
        canvas.Scale(PixelsPerPoint);
        figure.Draw(canvas, textAsOutlines: true);
        using var pixels = bitmap.PeekPixels();
        pixels.Encode(stream, new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, zLibLevel: 3));
    }

    private static void WriteSvg(FigureLayout figure, SKWStream stream)
    {
        using var canvas = SKSvgCanvas.Create(SKRect.Create(figure.Size), stream);
        figure.Draw(canvas, textAsOutlines: true);
    }

    private static void WritePdf(FigureLayout figure, SKWStream stream)
    {
        using var document = SKDocument.CreatePdf(stream);
        figure.Draw(document.BeginPage(figure.Size.Width, figure.Size.Height), textAsOutlines: false);
        document.EndPage();
        document.Close();
    }
}
