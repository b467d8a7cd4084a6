using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Potentials;

public sealed class RelaxationTests
{
    [Test]
    public void RattledSilicon_ReturnsToDiamond()
    {
        var perfect = Structures.Silicon();
        var rattle = RandomDisplacements
            .Generate(perfect.Count, new(1, Distance: 0.15))
            .Cells[0]
            .ToVectors(perfect.Count);
        var drift = rattle.Aggregate((sum, u) => sum + u) / perfect.Count;
        var relaxed = Relaxation.Relax(StillingerWeber.Silicon, CrystalSymmetry.None(perfect.Displace(rattle)));
        // Forces of 1e-6 eV/Å on springs of a few eV/Å².
        Assert.That(relaxed.Displacements.Zip(rattle, (back, u) => (back + u - drift).Length), Is.All.LessThan(1e-6));
    }

    [Test]
    public void AtomsFixedBySymmetry_StayPutUnderAnyForces() =>
        Assert.That(Relaxation.Relax(new Washboard(0), CrystalSymmetry.Find(Structures.RockSalt())).Steps, Is.Zero);

    /// <summary>Minima lie 0.2 Å apart, each deeper than the last. The starts include points where the energy is concave.</summary>
    [Test]
    public void Wurtzite_KeepsItsGroupAndEndsInTheNearestMinimum([Values(-0.09, -0.03, 0.05, 0.08)] double offset)
    {
        var start = CrystalSymmetry.Find(Structures.Wurtzite());
        var model = new Washboard(Washboard.Height(start.Crystal) - offset);
        var relaxed = Relaxation.Relax(model, start).Crystal;
        Assert.That(
            Washboard.Height(relaxed) - Washboard.Height(start.Crystal) + offset,
            Is.EqualTo(-Math.Asin(0.1) / Washboard.WaveNumber).Within(1e-6)
        );
        Assert.That(CrystalSymmetry.Find(relaxed, 1e-9).Operations, Has.Length.EqualTo(12));
    }

    [Test]
    public void EndlessSlope_IsRefused() =>
        Assert.That(
            () => Relaxation.Relax(new Washboard(0, Tilt: 2), CrystalSymmetry.Find(Structures.Wurtzite())),
            Throws.TypeOf<RefusalException>().With.Message.Contains("no minimum nearby")
        );

    /// <summary>A tilted cosine in the height of the third atom over the first, with a sideways force that symmetry must discard.</summary>
    private sealed record Washboard(double Origin, double Tilt = 0.1) : IForceModel
    {
        public const double WaveNumber = 2 * Math.PI / 0.2;

        public static double Height(Crystal crystal) => crystal.CartesianPosition(2).Z - crystal.CartesianPosition(0).Z;

        public ForceResult Evaluate(Crystal structure)
        {
            var forces = new Vec3[structure.Count];
            forces[0] = new(0.3, 0, 10 * (Math.Sin(WaveNumber * (Height(structure) - Origin)) + Tilt));
            forces[2] = -forces[0];
            return new([.. forces], null);
        }
    }
}
