using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

public class ModulationTests
{
    private static readonly DynamicalMatrix Wurtzite = SpringModes.Of(Structures.Wurtzite(), 3);

    [Test]
    public void FrozenMode_FeelsTheForceOfItsOwnFrequency([Values(0, 4, 11)] int band)
    {
        var mode = ModeShape.At(Wurtzite, new(1.0 / 3, 0, 2.0 / 3))[band];
        var modulation = new Modulation(mode, 3 * IntMat3.Identity, amplitude: 0.5, phase: 25);
        var (rest, moved) = (modulation.Supercell, modulation.Structure);
        Vec3[] u =
        [
            .. rest.Atoms.Zip(moved.Atoms, (from, to) =>
                rest.Lattice.ToCartesian((to.Position - from.Position).Centre())
            ),
        ];
        double squared = Math.Pow(mode.Frequency / 15.6333, 2); // ω² in eV/(Å²·amu); the unit's six digits set the tolerance.
        for (int i = 0; i < rest.Count; i += 7)
        {
            var restoring = Enumerable
                .Range(0, rest.Count)
                .Aggregate(default(Vec3), (sum, j) => sum + Wurtzite.Constants[i, j] * u[j]);
            Assert.That((restoring / (squared * rest.Atoms[i].Mass) - u[i]).Length, Is.LessThan(1e-6));
        }

        // Half of the complex wave's norm A²/4 (four atoms) lies in its real part.
        Assert.That(rest.Atoms.Zip(u, (atom, v) => atom.Mass * v.Dot(v)).Sum(), Is.EqualTo(0.25 / 4 / 2).Within(1e-10));
        Assert.That(modulation.IsCommensurate && !new Modulation(mode, 2 * IntMat3.Identity).IsCommensurate);
    }

    [Test]
    public void OppositePhases_Cancel()
    {
        var mode = ModeShape.At(Wurtzite, new(0.5, 0, 0))[2];
        var (there, back) = (
            new Modulation(mode, IntMat3.Diagonal(2, 1, 1)),
            new Modulation(mode, IntMat3.Diagonal(2, 1, 1), phase: 180)
        );
        var misses = Modulation
            .Superpose([there, back])
            .Atoms.Zip(there.Supercell.Atoms, (a, b) => (a.Position - b.Position).Centre().MaxAbs);
        Assert.That(misses.Max(), Is.LessThan(1e-12));
    }

    [TestCase(0.5, 0, 0.5)]
    [TestCase(0, 0, 0)]
    public void Splitting_GivesTheModesOfANearbyPoint(double x, double y, double z)
    {
        var (silicon, q, direction) = (
            SpringModes.Of(Structures.PrimitiveSilicon(), 2),
            new Vec3(x, y, z),
            new Vec3(1, 2, 4)
        );
        var split = ModeShape.At(silicon, q, splitting: direction)[3];
        var nearby = ModeShape.At(silicon, q + silicon.Primitive.Lattice.Vectors * (2e-5 * direction))[3];
        var overlap = split
            .Eigenvector.Zip(nearby.Eigenvector, (a, b) => System.Numerics.Complex.Conjugate(a) * b)
            .Aggregate((a, b) => a + b);
        Assert.That(overlap.Magnitude, Is.EqualTo(1).Within(2e-3)); // The two steps differ by 2e-4/Å, and eigenvectors turn in proportion.
    }

    [Test]
    public void Frames_SwingAboutTheCrystalAtRest()
    {
        var mode = ModeShape.At(Wurtzite, default)[11];
        static double Distance(Crystal a, Crystal b) =>
            Enumerable.Range(0, a.Count).Max(i => (a.CartesianPosition(i) - b.CartesianPosition(i)).MaxAbs);
        Assert.That(Distance(mode.Frame(2, 0), mode.Primitive), Is.LessThan(1e-12));
        Assert.That(
            Distance(mode.Frame(2, 0.25), mode.Primitive),
            Is.EqualTo(2 * mode.Motion.Max(u => u.Magnitude)).Within(1e-12)
        );
    }
}
