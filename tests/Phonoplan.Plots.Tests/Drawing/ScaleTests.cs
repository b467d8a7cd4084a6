using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots.Tests.Drawing;

public class ScaleTests
{
    [TestCase(0, 15.3, "0 2 4 6 8 10 12 14 16")]
    [TestCase(-0.31, 0.2, "−0.3 −0.2 −0.1 0 0.1 0.2")]
    [TestCase(0, 4e-5, "0 1×10−5 2×10−5 3×10−5 4×10−5")]
    public void LinearAxis_HasRoundNumbers(double low, double high, string expected) =>
        Assert.That(Labels(new(""), low, high), Is.EqualTo(expected));

    [TestCase(1, 1000, "100 101 102 103")]
    [TestCase(10, 200, "10 20 50 100 200")]
    [TestCase(100, 150, "100 110 120 130 140 150")]
    public void LogarithmicAxis_IsReadableOverAnyRange(double low, double high, string expected) =>
        Assert.That(Labels(new("") { IsLogarithmic = true }, low, high), Is.EqualTo(expected));

    [TestCase(-0.002, false)]
    [TestCase(-0.2, true)]
    public void ImaginaryModes_ShowUnlessTheyAreRounding(double lowest, bool shows) =>
        Assert.That(Scale.Fit(new(""), [lowest, 10], 0.05, 5).Min < lowest, Is.EqualTo(shows));

    private static string Labels(Axis axis, double low, double high) =>
        string.Join(
            ' ',
            Scale
                .Fit(axis, [low, high], 0.05, 6)
                .Major.Select(tick => string.Concat(Markup.Parse(tick.Label).Select(run => run.Text)))
        );
}
