using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;

namespace Phonoplan.Tests.Potentials.Models;

public class NeighbourListTests
{
    [Test]
    public void Bins_FindWhatAPlainSumOverImagesFinds(
        [Values(1, 3)] int repeats,
        [Values(0.5, 2.9, 7.3)] double cutoff,
        [Values] bool skewed
    )
    {
        var crystal = Structures.Triclinic().Repeat(repeats, 1, repeats).Rattle(0.4);
        var list = new NeighbourList(skewed ? crystal.Skew() : crystal, cutoff);
        for (int atom = 0; atom < crystal.Count; atom++)
        {
            var found = list[atom].ToArray();
            var expected = PlainNeighbours(crystal, atom, cutoff).ToArray();
            Assert.That(found, Has.Length.EqualTo(expected.Length));
            Assert.That(expected.All(e => found.Any(f => f.Atom == e.Atom && (f.Offset - e.Offset).MaxAbs < 1e-10))); // Rounding only.
        }
    }

    [TestCase(0.75, 12)]
    [TestCase(1.1, 18)]
    [TestCase(1.3, 42)]
    [TestCase(1.5, 54)]
    public void OneAtomCell_HasTheShellsOfTheFaceCentredLattice(double cutoffInCubeEdges, int count)
    {
        var copper = Structures.Make(3.6 * Structures.FaceCentred, ("Cu", new(-1e-17, 1, 0.3)));
        Assert.That(new NeighbourList(copper, 3.6 * cutoffInCubeEdges)[0].Length, Is.EqualTo(count));
    }

    [Test]
    public void DimerInAHugeBox_IsFoundAcrossTheBoundary()
    {
        var dimer = Structures.Make(1e5 * Mat3.Identity, ("Ar", new(1e-5, 0, 0)), ("Ar", new(1 - 1e-5, 0, 0)));
        Assert.That(new NeighbourList(dimer, 3)[0].ToArray().Single().Offset.X, Is.EqualTo(-2).Within(1e-9));
    }

    [Test]
    public void ImpossibleCutoff_IsRefused([Values(0, -1, 1e6, double.NaN, double.PositiveInfinity)] double cutoff) =>
        Assert.Throws<RefusalException>(() => _ = new NeighbourList(Structures.Silicon(), cutoff));

    [Test]
    public void CoincidentAtoms_AreRefused() =>
        Assert.Throws<RefusalException>(() =>
            _ = new NeighbourList(Structures.Make(4 * Mat3.Identity, ("Si", default), ("Si", new(1, 0, 0))), 3)
        );

    private static IEnumerable<(int Atom, Vec3 Offset)> PlainNeighbours(Crystal crystal, int atom, double cutoff)
    {
        var steps = Enumerable.Range(-4, 9).ToArray();
        return from other in Enumerable.Range(0, crystal.Count)
            from x in steps
            from y in steps
            from z in steps
            let offset = crystal.Lattice.ToCartesian(
                crystal.Atoms[other].Position - crystal.Atoms[atom].Position + new Vec3(x, y, z)
            )
            where offset.Length > 0 && offset.Length < cutoff
            select (other, offset);
    }
}
