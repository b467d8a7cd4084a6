using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Tests.Vibrations;

/// <summary>The level is ε = −5 + 3x + 2·V, with x along the stiffest mode and the harmonic energy V. It shifts by the vibrational energy.</summary>
public class RenormalisationTests
{
    private static readonly NormalModes Modes = ModelMolecule.Cluster.Modes(SumRule.Polyatomic);

    [Test]
    public void FrozenPhonons_GiveTheExactShift([Values(0, 700)] double temperature, [Values(1, 3)] int grid)
    {
        var scan = SymmetricScan.AlongModes(Modes, 0.003, 0.01, grid);
        var coupling = new LevelCoupling(scan, scan.Frames().Select(Potential), scan.Frames().Select(Level));
        Assert.That(coupling.Levels(temperature)[0] + 5, Is.EqualTo(ExactShift(temperature)).Within(1e-10));
        Assert.That(coupling.Modes.Select(mode => mode.Frequency), Is.EqualTo(Modes.Frequencies[6..]).Within(1e-8));
    }

    [Test]
    public void MonteCarlo_AgreesWithinItsErrorBar([Values(0, 700)] double temperature, [Values] bool antithetic)
    {
        var average = Average(
            new(Sampling.MonteCarlo, temperature)
            {
                Draws = 4000,
                Antithetic = antithetic,
                Seed = 3,
            }
        );
        Assert.That(average.Means[0] + 5, Is.EqualTo(ExactShift(temperature)).Within(4 * average.StandardErrors[0]));
        Assert.That(average.StandardErrors[0], Is.LessThan(0.02 * ExactShift(temperature)));
    }

    [TestCase(Sampling.OneShot, 1)]
    [TestCase(Sampling.ThermalLines, 5)]
    public void TwinsOfThermalLines_AreExactForAQuadraticLevel(Sampling method, int draws) =>
        Assert.That(
            Average(new(method, 300) { Draws = draws }).Means[0] + 5,
            Is.EqualTo(ExactShift(300)).Within(1e-12)
        );

    [Test]
    public void ASeed_RepeatsItsFrames_OnTheChosenModesToo()
    {
        double[] Last(SamplingOptions options) => Coordinates(new StochasticSamples(Modes, options).Frames().Last());
        var options = new SamplingOptions(Sampling.MonteCarlo, 300) { Draws = 3, Seed = 5 };
        Assert.That(
            Last(options with { Only = [8] }),
            Is.EqualTo(Last(options).Select((q, s) => s == 8 ? q : 0)).Within(1e-13)
        );
        Assert.That(Last(options with { Seed = 6 })[8], Is.Not.EqualTo(Last(options)[8]).Within(1e-6));
    }

    [Test]
    public void AModeWithoutFrequency_CannotBeSampled() =>
        Assert.That(
            () => new StochasticSamples(Modes.With(Modes.Geometry, SumRule.Crystal), new()),
            Throws.TypeOf<RefusalException>().With.Message.Contains("mode 4 has no frequency")
        );

    [TestCase(new[] { 0, 0.5, 3 }, new[] { 0.25, 0.25, 3 })]
    [TestCase(new[] { 0, 0.5, 1.25 }, new[] { 0.25, 0.25, 1.25 })]
    [TestCase(new[] { 0, 0.5, 1 }, new[] { 0, 0.75, 0.75 })]
    [TestCase(new[] { 0, 0.25, 0.5 }, new[] { 0.25, 0.25, 0.25 })]
    public void Levels_AreMergedWithinTheThreshold(double[] levels, double[] merged) =>
        Assert.That(LevelCoupling.MergeDegenerate([.. levels], 1), Is.EqualTo(merged));

    [Test]
    public void ALinearSplitting_IsReported_AndDropsOutOfTheMean()
    {
        var scan = SymmetricScan.AlongModes(Modes, 0.003, 0.01);
        var levels = scan.Frames()
            .Select(r => Math.Abs(Coordinates(r)[11]))
            .Select(x => ImmutableArray.Create(-x, x))
            .ToList();
        Assert.That(new LevelCoupling(scan, scan.Frames().Select(Potential), levels).SplitLevels, Is.EqualTo([0]));
        Assert.That(
            new LevelCoupling(scan, scan.Frames().Select(Potential), levels, degeneracy: 1).ZeroPointShifts,
            Is.All.Zero
        );
    }

    private static double[] Coordinates(ImmutableArray<Vec3> r) =>
        Modes.ToModes([.. r.Zip(Modes.Geometry.Positions, (a, b) => a - b)]);

    private static double Potential(ImmutableArray<Vec3> r) =>
        Coordinates(r).Select((q, s) => Modes.Eigenvalue(s) * q * q / 2).Sum();

    private static ImmutableArray<double> Level(ImmutableArray<Vec3> r) =>
        [-5 + 3 * Coordinates(r)[11] + 2 * Potential(r)];

    private static double ExactShift(double temperature) =>
        Modes
            .Frequencies[6..]
            .Select(frequency => frequency * Units.EvPerTerahertz / 2)
            .Sum(half => half / Math.Tanh(half / (Units.BoltzmannEvPerKelvin * temperature)));

    private static LevelAverage Average(SamplingOptions options) =>
        LevelAverage.Of(new StochasticSamples(Modes, options).Frames().Skip(1).Select(Level), options.Antithetic);
}
