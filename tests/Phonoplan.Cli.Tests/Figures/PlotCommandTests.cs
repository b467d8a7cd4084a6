using Phonoplan.Formats.Results;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli.Tests.Figures;

public class PlotCommandTests
{
    private Workbench bench = null!;

    [SetUp]
    public void WriteResults()
    {
        bench = new();
        bench.Folder.Write("band.yaml", Bands(length: 0.1, corner: 0.5));
        bench.Folder.Write("wide.yaml", Bands(length: 0.3, corner: 0.5));
        bench.Folder.Write("other.yaml", Bands(length: 0.1, corner: 0.25));
        bench.Folder.Write("dos.dat", "# Tetrahedron method\n0 0 0 0\n1 1 2 4\n2 0 0 0\n");
    }

    [TearDown]
    public void Remove() => bench.Dispose();

    [TestCase("", "plot.png", "PNG")]
    [TestCase("-s", "plot.pdf", "%PDF")]
    [TestCase("-o figures/Bands.SVG", "figures/Bands.SVG", "<?xml")]
    public void Figure_HasTheFormatThatWasAskedFor(string flags, string file, string signature)
    {
        Assert.That(bench.Succeeds($"plot band.yaml wide.yaml dos.dat {flags}").Errors, Is.Empty);
        Assert.That(bench.Folder.Read(file)[..8], Does.Contain(signature));
    }

    [Test]
    public void OverlaidBands_AreStretchedOntoTheFirstPath()
    {
        var saved = new SavedResults([
            .. Array.ConvertAll(["dos.dat", "band.yaml", "wide.yaml"], name =>
                (name, SavedResult.Read(bench.Folder[name]))
            ),
        ]);
        var panels = new SavedFigure(Settings.Empty, warning => Assert.Fail(warning)).Of(saved).Panels;
        Assert.That(panels[0].Series.Select(series => series.Label), Is.EqualTo(new[] { "band.yaml", "wide.yaml" }));
        Assert.That(panels[0].Series[1].X, Is.EqualTo(panels[0].Series[0].X).Within(1e-15));
        Assert.That(panels[1].SharesY);
    }

    [Test]
    public void BandsAlongAnotherPath_GetAWarning() =>
        Assert.That(bench.Succeeds("plot band.yaml other.yaml -o a.svg").Errors, Does.Contain("other corners"));

    [Test]
    public void Gnuplot_PrintsBandAfterBand() =>
        Assert.That(
            bench.Succeeds("plot band.yaml --gnuplot").Output.ReplaceLineEndings("\n"),
            Is.EqualTo(
                "# End points of segments:\n#   0.00000000 0.10000000\n0.000000 0.000000\n0.100000 1.000000\n\n\n0.000000 2.000000\n0.100000 3.000000\n"
            )
        );

    [Test]
    public void DensityInAnotherUnit_KeepsItsArea()
    {
        bench.Succeeds("plot dos.dat --gnuplot --unit meV --indices \"1 3, 2\" -o columns.dat");
        var result = SavedResult.Read(bench.Folder["columns.dat"]);
        Assert.That(result.X.Values[1], Is.EqualTo(4.13567).Within(1e-5));
        Assert.That(
            result.Curves.Select(curve => curve.Values[1] * result.X.Values[1]),
            Is.EqualTo(new[] { 5, 2 }).Within(1e-8)
        ); // Ten digits are written.
    }

    [TestCase("plot", "no file")]
    [TestCase("plot absent.yaml", "absent.yaml")]
    [TestCase("plot band.yaml -o band.jpg", ".png, .svg or .pdf")]
    [TestCase("plot dos.dat --gnuplot -o ./dos.dat", "would replace the input")]
    [TestCase("plot dos.dat --indices 4", "has 3")]
    [TestCase("plot band.yaml --fmin 3 --fmax 1", "not above --fmin")]
    [TestCase("plot band.yaml wide.yaml --labels one", "1 names for 2 files")]
    [TestCase("plot band.yaml --band-labels A B C", "2 special points")]
    [TestCase("plot band.yaml --dos dos.dat", "after the band file")]
    public void Mistake_IsRefusedWithItsCause(string commandLine, string cause) =>
        Assert.That(bench.Refuses(commandLine), Does.Contain(cause));

    private static string Bands(double length, double corner) =>
        FormattableString.Invariant(
            $$"""
            segment_nqpoint: [2]
            phonon:
            - {q-position: [0, 0, 0], distance: 0, band: [{frequency: 0}, {frequency: 2}]}
            - {q-position: [{{corner}}, 0, 0], distance: {{length}}, band: [{frequency: 1}, {frequency: 3}]}
            """
        );
}
