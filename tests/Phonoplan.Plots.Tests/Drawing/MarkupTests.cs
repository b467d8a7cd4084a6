using CsCheck;
using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots.Tests.Drawing;

public class MarkupTests
{
    [TestCase(@"$\Gamma$", "Γ")]
    [TestCase(@"\Gamma", "Γ")]
    [TestCase("GAMMA", "Γ")]
    [TestCase("gamma", "Γ")]
    [TestCase("X_1", "X↓1")]
    [TestCase("SIGMA_0", "Σ↓0")]
    [TestCase(@"$\mathrm{H}_2$", "H↓2")]
    [TestCase(@"$\Sigma_{\mathrm{0}}$", "Σ↓0")]
    [TestCase(@"$\mathrm{X_1}$", "X↓1")]
    [TestCase(@"$X\mid U$", "X| U")]
    [TestCase("K|GAMMA", "K|Γ")]
    [TestCase("G", "G")]
    public void SpecialPoints_AreTypesetHoweverTheyWereTyped(string typed, string expected) =>
        Assert.That(Shown(BandAxis.Typeset(typed)), Is.EqualTo(expected));

    [TestCase(@"$\kappa_{xx}$ (m$^{-1}$)", "κ↓xx (m↑−1)")]
    [TestCase("total_dos.dat", "total_dos.dat")]
    [TestCase("costs 5$", "costs 5$")]
    [TestCase(@"$\unknown$", @"\unknown")]
    public void Markup_CountsOnlyBetweenDollarSigns(string text, string expected) =>
        Assert.That(Shown(text), Is.EqualTo(expected));

    [Test]
    public void LiteralText_IsDrawnAsItStands() =>
        Gen.String[Gen.Char[@"$\_^{}a-"], 0, 12]
            .ForSeeded(
                text =>
                {
                    Assert.That(() => Markup.Parse(text), Throws.Nothing);
                    Assert.That(Shown(Markup.Literal(text)), Is.EqualTo(text));
                },
                count: 500
            );

    private static string Shown(string text) =>
        string.Concat(
            Markup
                .Parse(text)
                .Select(run =>
                    run.Level switch
                    {
                        < 0 => "↓",
                        > 0 => "↑",
                        _ => "",
                    } + run.Text
                )
        );
}
