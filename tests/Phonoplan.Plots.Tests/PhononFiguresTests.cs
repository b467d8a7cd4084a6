using Phonoplan.Harmonic;
using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots.Tests;

public class PhononFiguresTests
{
    private static readonly PhononFigures Figures = new(SpringSalt.Dynamical);

    [Test]
    public void Bands_AreNotJoinedAcrossAJump()
    {
        var panel = Figures.Bands(SpringSalt.Bands).Panels.Single();
        Assert.That(
            panel.X.Ticks.Select(tick => (tick.Label, tick.IsBreak)),
            Is.EqualTo(new[] { ("Γ", false), ("X|L", true), (@"$\Gamma$", false) })
        );
        Assert.That(panel.Series.Single().Y.Count(double.IsNaN), Is.EqualTo(2 * 6));
    }

    [Test]
    public void UnnamedPoints_ShowTheirCoordinates() =>
        Assert.That(
            BandAxis
                .Of([(new(0, default, null), new(1, new(1 / 3.0, -0.5, 0.12), ""))])
                .Ticks.Select(tick => tick.Label),
            Is.EqualTo(new[] { "Γ", "(⅓ −½ 0.12)" })
        );

    [Test]
    public void ProjectedCurves_AddUpToTheTotal()
    {
        var total = Figures.TotalDos(DensityOfStates.Total(SpringSalt.Mesh)).Panels[0].Series.Single();
        var density = DensityOfStates.Projected(SpringSalt.Mesh, Projection.Axes);
        var parts = Figures
            .ProjectedDos(
                density,
                [
                    [0, 1, 2],
                    [3, 4],
                    [5],
                ]
            )
            .Panels[0]
            .Series;
        Assert.That(parts.Select(series => series.Label), Is.EqualTo(new[] { "Na", "Cl (x, y)", "Cl (z)" }));
        Assert.That(total.Y.Select((_, i) => parts.Sum(series => series.Y[i])), Is.EqualTo(total.Y).Within(1e-6)); // Two eigensolvers, on curves of order 1.
    }

    [Test]
    public void DosBesideBands_SharesTheirFrequencies()
    {
        var both = new FigureLayout(
            PhononFigures.BandsBesideDos(
                Figures.Bands(SpringSalt.Bands),
                Figures.TotalDos(DensityOfStates.Total(SpringSalt.Mesh))
            )
        );
        var heights = both.Panels.Select(panel => panel.Corner.Y + panel.Layout.PointOf(0, 3).Y).ToList();
        Assert.That(heights[1], Is.EqualTo(heights[0]));
    }

    [Test]
    public void CubicCrystal_HasOneDisplacementCurveForEachSpecies() =>
        Assert.That(
            Figures
                .Displacements(ThermalDisplacements.Compute(SpringSalt.Mesh, [0, 300]))
                .Panels[0]
                .Series.Select(series => series.Label),
            Is.EqualTo(new[] { "Na", "Cl" })
        );

    [TestCase(0.96, "Frequency (THz)")]
    [TestCase(Units.WavenumberPerTerahertz, "Frequency (cm⁻¹)")]
    [TestCase(7, "Frequency")]
    public void ScaledFrequencies_AreNeverGivenAWrongUnit(double scale, string label) =>
        Assert.That(
            new PhononFigures(new(SpringSalt.Dynamical.Constants, frequencyScale: scale))
                .Bands(SpringSalt.Bands)
                .Panels[0]
                .Y.Label,
            Is.EqualTo(label)
        );

    [Test]
    public void RunsOfAtoms_AreShortened() =>
        Assert.That(PhononPanels.Numbered([0, 1, 2, 3, 6, 8, 9]), Is.EqualTo("1–4, 7, 9, 10"));
}
