using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using Phonoplan.Volume;

namespace Phonoplan.Tests.Volume;

public class GruneisenModelTests
{
    private const double Step = 1e-3;

    [Test]
    public void SpringsThatFallAsAPowerOfDistance_GiveEveryModeTheSameParameter()
    {
        // k ∝ r⁻⁹ makes ν ∝ V^(−3/2). Central differences are off by about Step².
        var model = Model(r => Math.Pow(3 / r, 9));
        var mesh = model.OnMesh(
            QGrid
                .MonkhorstPack(model.Reference.Primitive.Lattice, new(2, 2, 2))
                .Reduce(CrystalSymmetry.Find(model.Reference.Primitive).Rotations)
        );
        Assert.That(mesh.Values.AllParameters.ToArray(), Is.All.EqualTo(1.5).Within(1e-4));
        Assert.That(
            new[] { mesh.Average(), mesh.Average(50), mesh.Average(0) },
            Is.EqualTo([1.5, 1.5, 0]).Within(1e-4)
        );
    }

    [Test]
    public void Parameters_AreTheLogarithmicSlopesOfTheFrequencies()
    {
        static double Stiffness(double r) => 20 * Math.Exp(-r);
        var path = BandPath.Through(
            [
                [new(0.1, 0, 0.1), new(0.5, 0, 0.5), new Vec3(0.3, 0.2, 0.1)],
            ],
            4
        ); // The first segment has degenerate pairs.
        foreach (var panel in Model(Stiffness).Along(path).Panels)
        {
            Modes larger = At(1 + Step, Stiffness).Solve(panel.Modes.QPoints),
                smaller = At(1 - Step, Stiffness).Solve(panel.Modes.QPoints);
            for (int point = 0; point < panel.Modes.Count; point++)
            {
                var slopes = larger
                    .Frequencies(point)
                    .ToArray()
                    .Zip(smaller.Frequencies(point).ToArray(), (plus, minus) => -Math.Log(plus / minus) / (2 * Step));
                var byFrequency = panel
                    .Modes.Frequencies(point)
                    .ToArray()
                    .Zip(panel.Parameters(point).ToArray())
                    .OrderBy(mode => mode.First)
                    .Select(mode => mode.Second);
                Assert.That(byFrequency, Is.EqualTo(slopes).Within(1e-4));
            }
        }
    }

    [Test]
    public void CellsThatDoNotBelongTogether_AreRefused()
    {
        static double Stiffness(double r) => 1;
        DynamicalMatrix middle = At(1, Stiffness),
            large = At(1.01, Stiffness),
            small = At(0.99, Stiffness);
        Assert.That(
            () => new GruneisenModel(large, middle, small),
            Throws.TypeOf<RefusalException>().With.Message.Contains("not between")
        );
        Assert.That(
            () => new GruneisenModel(middle, new(SpringCrystals.Wurtzite()), small),
            Throws.TypeOf<RefusalException>().With.Message.Contains("second has other atoms")
        );
        Assert.That(
            () => new GruneisenModel(middle, large, small.Constants.Polar()),
            Throws.TypeOf<RefusalException>().With.Message.Contains("third has Born charges")
        );
    }

    private static GruneisenModel Model(Func<double, double> stiffness) =>
        new(At(1, stiffness), At(1 + Step, stiffness), At(1 - Step, stiffness));

    private static DynamicalMatrix At(double ratio, Func<double, double> stiffness) =>
        new(
            SpringCrystals.Constants(
                new CellSet(
                    Structures.RockSalt(5.64 * Math.Cbrt(ratio)),
                    IntMat3.Diagonal(2, 2, 2),
                    Structures.FaceCentred
                ),
                4.4,
                stiffness
            )
        );
}
