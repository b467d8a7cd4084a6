using Phonoplan.Anharmonic;
using Phonoplan.Vibrations;

namespace Phonoplan.Tests;

/// <summary>The public units and those of the figures are views of one table.</summary>
public class QuotedUnitTests
{
    // One terahertz, from the SI values of h, e and c.
    [TestCase("THz", 1)]
    [TestCase("meV", 4.1356677)]
    [TestCase("cm-1", 33.356410)]
    public void OneTerahertz_IsTheSameInEveryView(string name, double value)
    {
        SpectrumUnit[] ofSpectra = [SpectrumUnit.Terahertz, SpectrumUnit.Millielectronvolt, SpectrumUnit.Wavenumber];
        Assert.That(ofSpectra.Single(unit => unit.Symbol == name).PerTerahertz, Is.EqualTo(value).Within(1e-6));
        Assert.That(EnergyUnit.Named(name).FromTerahertz(1), Is.EqualTo(value).Within(1e-6));
        Assert.That(QuotedUnit.OfScale(value)?.Name, Is.EqualTo(name));
    }

    [Test]
    public void FactorOfNoUsualUnit_HasNoName() => Assert.That(QuotedUnit.OfScale(2 * Math.PI), Is.Null);
}
