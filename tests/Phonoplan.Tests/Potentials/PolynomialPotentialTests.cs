using CsCheck;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Polynomial;

namespace Phonoplan.Tests.Potentials;

public sealed class PolynomialPotentialTests
{
    /// <summary>Random coefficients for every kind of model, on a rattled cell of one to three elements that is smaller than the cutoff.</summary>
    private static readonly Gen<(PolynomialPotential Potential, Crystal Crystal, Random Random)> Samples = Gen.Select(
        Gen.Int[1, 3],
        Gen.Int[1, 4],
        Gen.Int[1, 3],
        Gen.Int[0, 2],
        Gen.Int,
        (elements, factors, power, orders, seed) =>
        {
            var random = new Random(seed);
            var cell = Structures.Triclinic();
            var crystal = new Crystal(
                cell.Lattice,
                cell.Atoms.Select(
                    (atom, i) => new Atom(cell.Atoms[i % elements].Element, atom.Position + Noise(random, 0.05))
                )
            );
            bool large = factors is 2 or 4 && power > 1;
            var model = PolynomialModel.For(crystal) with
            {
                Cutoff = 4.5,
                Factors = (ProductFactors)factors,
                MaxPower = large && elements > 1 ? 2 : power,
                MaxDegrees = [.. (large ? new[] { 2, 2 } : [5, 4]).Take(orders)],
                RadialFunctions = PolynomialModel.Gaussians([0.7], large ? [2.5] : [1, 2, 3, 4]),
            };
            return (RandomPotential(model, random), crystal, random);
        }
    );

    [Test]
    public void Forces_AreMinusTheGradientOfTheEnergy() =>
        ForRandomModels(
            (potential, crystal, random) =>
            {
                Vec3[] direction = [.. crystal.Atoms.Select(_ => Noise(random, 1))];
                double slope = Derivative(t =>
                    potential.Predict(crystal.Displace([.. direction.Select(u => t * u)])).Energy
                );
                Assert.That(
                    -potential.Predict(crystal).Forces.Zip(direction, (f, u) => f.Dot(u)).Sum(),
                    Is.EqualTo(slope).Within(1e-7 * (1 + Math.Abs(slope)))
                );
            }
        );

    [Test]
    public void Stress_IsTheStrainDerivativeOfTheEnergy() =>
        ForRandomModels(
            (potential, crystal, random) =>
            {
                var strain = new Mat3(Noise(random, 0.3), Noise(random, 0.3), Noise(random, 0.3));
                double slope = Derivative(t =>
                    potential
                        .Predict(new(new(crystal.Lattice.Vectors * (Mat3.Identity + t * strain)), crystal.Atoms))
                        .Energy
                );
                Assert.That(
                    crystal.Lattice.Volume * (potential.Predict(crystal).Stress * strain).Trace,
                    Is.EqualTo(slope).Within(1e-7 * (1 + Math.Abs(slope)))
                );
            }
        );

    [Test]
    public void Energy_IsUnchangedByRotationTranslationAndAtomOrder() =>
        ForRandomModels(
            (potential, crystal, random) =>
            {
                Mat3 Mirror(Vec3 normal) => Mat3.Identity - 2 / normal.Dot(normal) * Mat3.Outer(normal, normal);
                var (rotation, shift, order) = (
                    Mirror(Noise(random, 1)) * Mirror(Noise(random, 1)),
                    Noise(random, 3),
                    new[] { 0, 1, 2 }
                );
                random.Shuffle(order);
                var before = potential.Predict(crystal);
                var after = potential.Predict(
                    new(
                        new(crystal.Lattice.Vectors * rotation),
                        order.Select(i => crystal.Atoms[i] with { Position = crystal.Atoms[i].Position + shift })
                    )
                );
                double rounding = 1e-11 * (1 + Math.Abs(before.Energy));
                Assert.That(after.Energy, Is.EqualTo(before.Energy).Within(rounding));
                Assert.That(
                    order.Select((i, j) => (before.Forces[i] * rotation - after.Forces[j]).MaxAbs),
                    Is.All.LessThan(rounding)
                );
            }
        );

    [Test]
    public void RegressionRows_GiveTheEnergyAndForcesOfThePotential() =>
        ForRandomModels(
            (potential, crystal, _) =>
            {
                var (rows, expected, coefficients) = (
                    new FeatureRows(potential.Layout),
                    potential.Predict(crystal),
                    potential.Coefficients.ToArray()
                );
                var derivatives = DenseView.Zeros(9, coefficients.Length);
                rows.Forces(crystal, potential.Layout.Elements, derivatives);
                double rounding = 1e-11 * (1 + Math.Abs(expected.Energy));
                Assert.That(
                    rows.Energy(crystal).Sums.Zip(coefficients, (x, c) => x * c).Sum(),
                    Is.EqualTo(expected.Energy).Within(rounding)
                );
                Assert.That(
                    Dense.Multiply(derivatives, new(coefficients, coefficients.Length, 1)).Data,
                    Is.EqualTo(expected.Forces.SelectMany(f => f.ToArray())).Within(rounding)
                );
            }
        );

    [Test]
    public void LocalRecomputation_MatchesFullEvaluationAndSkipsDistantAtoms()
    {
        var supercell = Supercells.Build(Structures.RockSalt(), IntMat3.Diagonal(3, 3, 3));
        // The second neighbours, at 3.988 Å, move in and out of the cutoff.
        var potential = RandomPotential(
            PolynomialModel.For(supercell) with
            {
                Cutoff = 3.98,
                MaxDegrees = [2, 2],
            },
            new(1)
        );
        Displacement first = new(0, new(0.1, 0, 0)),
            second = new(110, new(0, -0.1, 0.05));
        var set = new DisplacementSet(
            supercell.Count,
            [
                new([first]),
                new([first, first]),
                new([first, second]),
                new([first, second with { Atom = 27 }]),
                new([second]),
            ]
        );
        var evaluation = new SupercellEvaluation(potential, supercell, set);
        foreach (var (local, cell) in evaluation.Run().Zip(set.Cells))
        {
            var full = potential.Predict(supercell.Displace(cell.ToVectors(supercell.Count)));
            Assert.That(local.Energy, Is.EqualTo(full.Energy).Within(1e-10));
            Assert.That(local.Forces.Zip(full.Forces, (a, b) => (a - b).MaxAbs).Max(), Is.LessThan(1e-12));
        }
        Assert.That(evaluation.SitesComputed, Is.EqualTo(supercell.Count + set.Cells.Length * (1 + 6 + 12)));
    }

    [TestCase(1, 781)]
    [TestCase(2, 8283)]
    public void DefaultModel_HasAsManyFeaturesAsInPypolymlp(int elements, int features) =>
        Assert.That(
            new FeatureList(new([.. Enumerable.Range(1, elements).Select(z => Element.Find(z)!)])).Count,
            Is.EqualTo(features)
        );

    [Test]
    public void OtherElements_AreRefused()
    {
        var potential = RandomPotential(PolynomialModel.For(Structures.Silicon()) with { MaxDegrees = [] }, new(1));
        Assert.That(
            () => potential.Predict(Structures.RockSalt()),
            Throws
                .TypeOf<RefusalException>()
                .With.Message.Contains("for the elements Si, but the crystal contains Na, Cl")
        );
    }

    [Test]
    public void ModelPastTheLimit_IsRefusedBeforeItIsBuilt() =>
        Assert.That(
            () =>
                new FeatureList(
                    PolynomialModel.For(Structures.RockSalt()) with
                    {
                        Factors = ProductFactors.All,
                        MaxPower = 3,
                    }
                ),
            Throws.TypeOf<RefusalException>().With.Message.Contains("limit of 2000000 features")
        );

    private static void ForRandomModels(Action<PolynomialPotential, Crystal, Random> check) =>
        Samples.ForSeeded(check, count: 25);

    private static PolynomialPotential RandomPotential(PolynomialModel model, Random random) =>
        new(model, Enumerable.Range(0, new FeatureList(model).Count).Select(_ => random.NextDouble() - 0.5));

    private static Vec3 Noise(Random random, double size) =>
        2 * size * new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);

    /// <summary>A step this small keeps the error near 1e-9 even where a neighbour crosses the cutoff, at which the curvature jumps.</summary>
    private static double Derivative(Func<double, double> f) => (f(1e-6) - f(-1e-6)) / 2e-6;
}
