using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Phonoplan.Numerics;
using Phonoplan.Plots.Drawing;
using Phonoplan.Plots.Reports;

namespace Phonoplan.Plots.Tests.Reports;

public partial class ReportTests
{
    private const string Awkward = "</title></script><b id=\"stray\">T < 5 & 'Å'</b>";

    private static readonly ModeViewer Viewer = new(SpringSalt.Dynamical, SpringSalt.Bands);

    [Test]
    public void InABrowser_TextStaysTextAndAClickAnimatesThatMode()
    {
        var figure = new PhononFigures(SpringSalt.Dynamical).Bands(SpringSalt.Bands);
        var report = new Report(Awkward)
        {
            Modes = Viewer,
            Warnings = [Awkward],
            Figures = [(Awkward, figure)],
            Settings = [(Awkward, Awkward)],
            Inputs = [(Awkward, "00")],
            Outputs = [Awkward],
        };

        // Half way from Γ to X, on the two transverse acoustic branches.
        var (layout, panel) = (new FigureLayout(figure), SpringSalt.Bands.Panels[0]);
        double frequency = panel.Modes.Frequencies(10)[0];
        var target = layout.Panels[0].Corner + layout.Panels[0].Layout.PointOf(panel.Distances[10], frequency);
        var seen = Browser.Evaluate(
            report,
            FormattableString.Invariant(
                $$"""
                const box = document.querySelector("#bands img").getBoundingClientRect(), canvas = document.getElementById("crystal");
                const at = { clientX: box.left + {{target.X
                    / layout.Size.Width}} * box.width, clientY: box.top + {{target.Y
                    / layout.Size.Height}} * box.height };
                const click = () => {
                  document.elementFromPoint(at.clientX, at.clientY).dispatchEvent(new MouseEvent("click", { ...at, bubbles: true }));
                  return document.getElementById("mode").textContent;
                };
                const before = canvas.toDataURL(), first = click(), second = click(), chosen = canvas.toDataURL();
                for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
                return {
                  first, second, redrawn: chosen !== before, moves: canvas.toDataURL() !== chosen,
                  warning: document.querySelector(".warning").textContent, strays: document.querySelectorAll("#stray").length,
                  images: [...document.images].filter(image => image.naturalWidth > 0).length,
                };
                """
            )
        );

        string mode = FormattableString.Invariant($"of 6 at q = (0.25, 0, 0.25): {frequency:F3} THz");
        Assert.That(
            seen.EnumerateObject().Select(property => property.Value.ToString()),
            Is.EqualTo(new[] { $"Band 1 {mode}", $"Band 2 {mode}", "True", "True", Awkward, "0", "2" })
        );
    }

    [Test]
    public void OpticalModeAtGamma_KeepsTheCentreOfMassAtRest()
    {
        var atoms = SpringSalt.Dynamical.Primitive.Atoms;
        var pattern = DataOf(Viewer)
            .GetProperty("patterns")
            .GetBytesFromBase64()
            .AsSpan(5 * 12, 12)
            .ToArray()
            .Select(part => (sbyte)part)
            .ToArray();
        Assert.That(Math.Sqrt(pattern[..6].Sum(part => part * part)), Is.EqualTo(127).Within(1));
        for (int part = 0; part < 6; part++)
            Assert.That(pattern[part] * atoms[0].Mass / atoms[1].Mass + pattern[6 + part], Is.Zero.Within(1)); // Each is rounded to a whole number.
    }

    [Test]
    public void AtomsShown_AreThoseOfTheCrystal()
    {
        var primitive = SpringSalt.Dynamical.Primitive;
        var sites = DataOf(Viewer).GetProperty("sites").EnumerateArray().ToList();
        Assert.That(sites, Has.Count.EqualTo(125));
        foreach (var site in sites)
        {
            var offset =
                Vec3.From(site.GetProperty("reduced").Deserialize<double[]>())
                - primitive.Atoms[site.GetProperty("atom").GetInt32()].Position;
            Assert.That(offset.Centre().MaxAbs, Is.LessThan(1e-6));
        }
    }

    [Test]
    public void LargeCell_KeepsFewerPointsOrSaysWhyItHasNone()
    {
        const int BytesPerPoint = 2 * 6 * 6;
        Assert.That(
            DataOf(Viewer with { Budget = 10 * BytesPerPoint }).GetProperty("points").GetArrayLength(),
            Is.EqualTo(10)
        );
        Assert.That(
            (Viewer with { Budget = 3 * BytesPerPoint }).ToHtml(),
            Does.Contain("too many to animate").And.Contain("<img")
        );
    }

    [Test]
    public void Page_RefersToNothingOutsideItself()
    {
        using var page = new MemoryStream();
        new Report("Salt") { Modes = Viewer }.Save(page);
        Assert.That(Encoding.UTF8.GetString(page.ToArray()), Does.Not.Match("https?:|href=|src=\"(?!data:)|url\\("));
    }

    private static JsonElement DataOf(ModeViewer viewer) =>
        JsonSerializer.Deserialize<JsonElement>(Data().Match(viewer.ToHtml()).Groups[1].Value);

    [GeneratedRegex("application/json\">(.*)</script>")]
    private static partial Regex Data();
}
