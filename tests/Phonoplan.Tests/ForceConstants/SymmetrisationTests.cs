using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.ForceConstants;

public class SymmetrisationTests
{
    private const double Rounding = 1e-12; // The made-up constants are of order one.

    [Test]
    public void Projection_EqualsTheSpaceGroupMeanFollowedByTheTraditionalStep(
        [ValueSource(typeof(Samples), nameof(Samples.Names))] string name
    )
    {
        var (cells, symmetry) = Samples.Of(name);
        var noisy = Samples.NoisyHarmonic(cells);
        Assert.That(
            Samples.Difference(
                noisy.Project(symmetry).Compact,
                noisy.AverageOverSpaceGroup(symmetry).Symmetrise().Compact
            ),
            Is.LessThan(Rounding)
        );
    }

    [Test]
    public void CubicProjectionWithoutSymmetry_IsTheTraditionalStep()
    {
        var noisy = Samples.NoisyCubic(Samples.Of("wurtzite").Cells);
        Assert.That(
            Samples.Difference(noisy.Project(CrystalSymmetry.None(noisy.Cells)).Compact, noisy.Symmetrise().Compact),
            Is.LessThan(Rounding)
        );
    }

    [Test]
    public void ProjectedCubicConstants_ObeyEveryInvariance(
        [ValueSource(typeof(Samples), nameof(Samples.Names))] string name,
        [Values(null, 4.1)] double? cutoff
    )
    {
        var (cells, symmetry) = Samples.Of(name);
        var cubic = Samples.NoisyCubic(cells).Project(symmetry, cutoff);
        var random = new Random(1);
        Vec3 a = new(0.3, -0.5, 0.8),
            b = new(-0.7, 0.2, 0.4),
            c = new(0.6, 0.9, -0.1);
        double Form(int i, int j, int k, Vec3 u, Vec3 v, Vec3 w) =>
            Enumerable.Range(0, 3).Sum(axis => u[axis] * v.Dot(Mat3.From(cubic[i, j, k][(9 * axis)..]) * w));
        for (int trial = 0; trial < 200; trial++)
        {
            int i = random.Next(cells.Supercell.Count),
                j = random.Next(cells.Supercell.Count),
                k = random.Next(cells.Supercell.Count);
            int g = random.Next(symmetry.Operations.Length);
            var r = symmetry.CartesianRotation(g);
            double[] images =
            [
                Form(j, i, k, b, a, c),
                Form(j, k, i, b, c, a),
                Form(symmetry.Image(g, i), symmetry.Image(g, j), symmetry.Image(g, k), r * a, r * b, r * c),
            ];
            Assert.That(images, Has.All.EqualTo(Form(i, j, k, a, b, c)).Within(Rounding));
        }

        Assert.That(cubic.Drift(), Is.LessThan(10 * Rounding));
        Assert.That(cubic.Compact.ToArray().Max(), Is.GreaterThan(0.01));
        if (cutoff is { } radius)
            Assert.That(cubic.CutOff(radius).Compact.ToArray(), Is.EqualTo(cubic.Compact.ToArray()));
    }

    [Test]
    public void Report_GivesTheDriftThatWasPutIn()
    {
        var (cells, symmetry) = Samples.Of("silicon");
        double[] values = Samples.NoisyHarmonic(cells).Project(symmetry).Compact.ToArray();
        values[0] += 0.25;
        var spoiled = HarmonicConstants.FromCompact(cells, values);
        var report = Symmetrisation.Compare(spoiled, spoiled.Symmetrise());
        Assert.That(report.DriftBefore, Is.EqualTo(0.25).Within(Rounding));
        Assert.That(report.DriftAfter, Is.LessThan(Rounding));
        Assert.That(report.LargestChange, Is.EqualTo(0.25 * 3 / 32).Within(Rounding)); // 1/N from the row and the column, less their overlap 1/2N.
    }

    [Test]
    public void CutOff_KeepsNearPairsAndClearsTheRest()
    {
        var noisy = Samples.NoisyHarmonic(Samples.Of("silicon").Cells);
        var cut = noisy.CutOff(2.5);
        var kept = Enumerable.Range(0, 16).Where(atom => cut[0, atom] != default).ToList();
        Assert.That(kept, Has.Count.EqualTo(5).And.All.Matches<int>(atom => cut[0, atom] == noisy[0, atom])); // The atom and its four bonds.
    }
}
