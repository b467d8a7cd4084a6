using System.Xml.Linq;
using Phonoplan.Plots.Drawing;
using SkiaSharp;

namespace Phonoplan.Plots.Tests;

public class FigureTests
{
    private static readonly Panel Diagonal = new(new("x"), new("y"), Series.Line([0, 1], [0, 1]));

    [Test]
    public void Png_HasTheLineWhereItsNumbersPutIt()
    {
        var figure = new Figure(
            new Panel(
                new("x"),
                new("y")
                {
                    Min = 1,
                    Max = 1e4,
                    IsLogarithmic = true,
                },
                Series.Line([0, 1], [10, 10])
            )
        );
        using var image = SKBitmap.Decode(Bytes(figure, FigureFormat.Png));
        var (corner, scale) = (new FigureLayout(figure).Panels[0].Corner, 300f / 72);
        var blueRows = Enumerable
            .Range(0, image.Height)
            .Where(y => image.GetPixel(image.Width / 2, y) == new SKColor(0x00, 0x72, 0xB2));
        Assert.That(blueRows.Average() / scale - corner.Y, Is.EqualTo(0.75 * 200).Within(0.3)); // One decade of four, to about a pixel.
    }

    [Test]
    public void Svg_NeedsNoFont()
    {
        int Paths(string title) =>
            XDocument
                .Load(new MemoryStream(Bytes(new(Diagonal with { Title = title }), FigureFormat.Svg)))
                .Descendants()
                .Sum(element =>
                    element.Name.LocalName switch
                    {
                        "path" => 1,
                        "text" => throw new AssertionException("Text needs a font."),
                        _ => 0,
                    }
                );
        Assert.That(Paths("</svg> & Γ"), Is.EqualTo(Paths("") + 1));
    }

    [Test]
    public void Pdf_HoldsItsLabelsAsText()
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(
            folder["band.pdf"],
            Bytes(new PhononFigures(SpringSalt.Dynamical).Bands(SpringSalt.Bands), FigureFormat.Pdf)
        );
        Assert.That(
            Outside.Run(Outside.Program("pdftotext"), [folder["band.pdf"], "-"]).Output,
            Does.Contain("Γ").And.Contain("X|L").And.Contain("Frequency (THz)")
        );
    }

    [Test]
    public void SameFigure_GivesTheSameBytes([Values(FigureFormat.Png, FigureFormat.Pdf)] FigureFormat format)
    {
        byte[] first = Bytes(new(Diagonal), format);
        Assert.That(Bytes(new(Diagonal), format), Is.EqualTo(first));
    }

    [TestCase(new double[0])]
    [TestCase(new[] { 3.0 })]
    [TestCase(new[] { 0.0, 0 })]
    [TestCase(new[] { 1, 1 + 1e-15 })]
    [TestCase(new[] { double.NaN, double.PositiveInfinity, -1 })]
    [TestCase(new[] { -1.7e308, 1e-300, 1.7e308 })]
    public void DegenerateData_StillDraws(double[] values)
    {
        Panel Of(Axis axis) =>
            new(
                axis,
                axis,
                Series.Line(values, values, "line"),
                Series.Points(values, values),
                Series.Filled(values, values)
            );
        var figure = new Figure(
            Of(new("linear")),
            Of(new("log") { IsLogarithmic = true }),
            Of(new("beyond") { Min = 50 })
        );
        Assert.That(Bytes(figure, FigureFormat.Svg), Is.Not.Empty);
    }

    [Test]
    public void Legend_LeavesTheFrameRatherThanHideData()
    {
        double[] zigzag = [.. Enumerable.Range(0, 99).Select(i => i % 2.0)];
        (bool Above, bool Beside) Place(double[] y, int count)
        {
            var series = Enumerable.Repeat(Series.Line(y.Select((_, i) => (double)i), y, "a long name"), count);
            var layout = new PanelLayout(new(new(""), new(""), [.. series]), sharedY: null);
            return (layout.Legend.Above > 0, layout.Legend.Right > layout.Width);
        }

        Assert.That(
            new[] { Place([0, 1], 2), Place(zigzag, 2), Place(zigzag, 40) },
            Is.EqualTo(new[] { (false, false), (true, false), (false, true) })
        );
    }

    private static byte[] Bytes(Figure figure, FigureFormat format)
    {
        using var stream = new MemoryStream();
        figure.Save(stream, format);
        return stream.ToArray();
    }
}
