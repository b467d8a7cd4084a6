using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Tests.Potentials.Models;

/// <summary>What holds for every model, on a cell so small that atoms meet their own images.</summary>
[TestFixture("springs")]
[TestFixture("morse")]
[TestFixture("lennard-jones")]
[TestFixture("stillinger-weber")]
public class ForceModelLawTests(string name)
{
    private const double Rounding = 1e-10;

    // Compressed, so that second neighbours and an atom's own images lie inside the Stillinger-Weber cutoff.
    private static readonly Crystal Reference = Structures.PrimitiveSilicon(4.9).Repeat(2, 1, 1);
    private static readonly Crystal Structure = Reference.Rattle(0.15);

    [Test]
    public void Forces_AreMinusTheGradientOfTheEnergy()
    {
        const double step = 1e-5;
        var model = ModelFor(Reference);
        var forces = model.Evaluate(Structure).Forces;
        Assert.That(forces.Max(f => f.MaxAbs), Is.GreaterThan(0.1));
        for (int atom = 0; atom < Structure.Count; atom++)
        {
            for (int axis = 0; axis < 3; axis++)
            {
                double EnergyAt(double shift) =>
                    model.Evaluate(Structure.Move(atom, shift * Vec3.Unit(axis))).Energy!.Value;
                double gradient = (EnergyAt(step) - EnergyAt(-step)) / (2 * step);
                Assert.That(forces[atom][axis], Is.EqualTo(-gradient).Within(1e-7)); // The central difference errs by step² E‴/6.
            }
        }
    }

    [Test]
    public void Translation_ChangesNothing() =>
        AssertUnchanged(
            ModelFor(Reference).Evaluate(Structure.Displace([.. Structure.Atoms.Select(_ => new Vec3(0.3, -0.2, 0.5))]))
        );

    [Test]
    public void MovingAnAtomByALatticeVector_ChangesNothing() =>
        AssertUnchanged(
            ModelFor(Reference).Evaluate(Structure.Move(1, Structure.Lattice.ToCartesian(new Vec3(3, -2, 1))))
        );

    [Test]
    public void ChangeOfBasis_ChangesNothing() =>
        AssertUnchanged(ModelFor(Reference.Skew()).Evaluate(Structure.Skew()));

    [Test]
    public void Reflection_TurnsTheForces()
    {
        var mirror = Mat3.Identity - 2.0 / 14 * Mat3.Outer(new(1, 2, 3), new(1, 2, 3));
        Crystal Reflect(Crystal crystal) => new(new(crystal.Lattice.Vectors * mirror), crystal.Atoms);
        var result = ModelFor(Reflect(Reference)).Evaluate(Reflect(Structure));
        AssertUnchanged(result with { Forces = [.. result.Forces.Select(f => mirror * f)] });
    }

    [Test]
    public void Energy_IsExtensive() =>
        Assert.That(
            ModelFor(Reference.Repeat(2, 3, 4)).Evaluate(Structure.Repeat(2, 3, 4)).Energy / 24,
            Is.EqualTo(ModelFor(Reference).Evaluate(Structure).Energy).Within(Rounding)
        );

    private void AssertUnchanged(ForceResult result)
    {
        var expected = ModelFor(Reference).Evaluate(Structure);
        Assert.That(result.Energy, Is.EqualTo(expected.Energy).Within(Rounding));
        Assert.That(result.Forces.Zip(expected.Forces, (a, b) => (a - b).MaxAbs), Is.All.LessThan(Rounding));
    }

    private IForceModel ModelFor(Crystal reference) =>
        name switch
        {
            "springs" => new CentralSprings(reference, 3.7, r => 20 / (r * r)),
            "morse" => PairPotential.Morse(0.5, 1.4, 2.4, 4.5),
            "lennard-jones" => PairPotential.LennardJones(0.1, 1.9, 4.5),
            _ => StillingerWeber.Silicon,
        };
}
