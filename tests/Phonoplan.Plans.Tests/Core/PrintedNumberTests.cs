using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Tests.Core;

/// <summary>A result that is only printed is held to be finite, as one in a file is.</summary>
public class PrintedNumberTests
{
    [TestCase(double.NaN)]
    [TestCase(double.PositiveInfinity)]
    [TestCase(double.NegativeInfinity)]
    public void NumberThatIsNotFinite_IsRefused(double value) =>
        Assert.That(
            () => FiniteText.Of($"Volume: {value, 12:F4}"),
            Throws.InstanceOf<RefusalException>().With.Message.Contains("not a finite number")
        );

    [Test]
    public void SodiumAzide_IsNoNumber()
    {
        string formula = "NaN3";
        Assert.That(FiniteText.Of($"{formula, 5}{3, 3}{-0.25, 8:F3}"), Is.EqualTo(" NaN3  3  -0.250"));
    }
}
