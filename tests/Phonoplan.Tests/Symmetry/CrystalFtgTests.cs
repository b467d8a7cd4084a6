using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

public class CrystalFtgTests
{
    private static readonly Crystal Salt = CrystalFtg.CellOf(
        new(5.6 * Structures.FaceCentred),
        [new("Na", [default]), new("Cl1", [new(-2.8, 0, 0)])],
        areReduced: false
    );
    private static readonly CrystalFtg Cube = CrystalFtg.FromPrimitive(
        Salt,
        IntMat3.From([-1, 1, 1, 1, -1, 1, 1, 1, -1])
    );

    [Test]
    public void Maps_RebuildEveryAtomFromThePrimitiveCell()
    {
        for (int i = 0; i < 8; i++)
        {
            var site = Salt.Lattice.ToCartesian(Salt.Atoms[Cube.AtomMap[i]].Position + Cube.Translations[i]);
            Assert.That((site - Cube.Structure.CartesianPosition(i)).Length, Is.LessThan(1e-12));
        }

        Assert.That(Cube.SpeciesNames, Is.EqualTo(new[] { "Na", "Cl1" }));
        Assert.That(Cube.Atoms["Cl1"], Has.Length.EqualTo(4));
        Assert.That(Cube.InverseSupercellMatrix * Cube.SupercellMatrix, Is.EqualTo(Mat3.Identity));
    }

    [Test]
    public void FindAtoms_GivesTheAtomAndItsTranslation() =>
        Assert.That(
            Cube.FindAtoms(Cube.Structure.Atoms[5].Position + new Vec3(2, -1, 0), new(0.1, 0.2, 0.3)),
            Is.EqualTo(new AtomImage[] { new(5, new(2, -1, 0)), new(-1, default) })
        );

    [Test]
    public void BasesAtAllCommensuratePoints_AreOrthonormalAndComplete()
    {
        var crystal = CrystalFtg.FromPrimitive(Salt, IntMat3.From([3, 1, 0, 0, 1, 0, 0, 0, 1]), ["s, p"]);
        var vectors = Enumerable.Range(0, 3).SelectMany(n => crystal.BasisAt(new(n, 3), new(-n, 3), 0).Values).ToList();
        Assert.That(vectors, Has.Count.EqualTo(crystal.Orbitals.Length).And.Count.EqualTo(24));
        var errors =
            from a in vectors.Index()
            from b in vectors.Index()
            select Complex.Abs(
                a.Item.Zip(b.Item, (u, v) => Complex.Conjugate(u) * v).Aggregate(Complex.Add)
                    - (a.Index == b.Index ? 1 : 0)
            );
        Assert.That(errors.Max(), Is.LessThan(1e-15));
        int next = Enumerable.Range(0, 3).Single(i => crystal.Translations[i].X - crystal.Translations[i].Y == 1);
        Assert.That(
            crystal.BasisAt(new(1, 3), new(-1, 3), 0)[(0, "p_x")][4 * next + 1].Phase,
            Is.EqualTo(2 * Math.PI / 3).Within(1e-15)
        );
        Assert.That(
            () => crystal.BasisAt(new(1, 3), 0, 0),
            Throws.TypeOf<RefusalException>().With.Message.Contains("(1/3, 0, 0)")
        );
    }

    [Test]
    public void WignerSeitzCell_SharesFacesEdgesAndCorners()
    {
        var atoms = Cube.WignerSeitzCell(default);
        Assert.That(
            atoms.CountBy(atom => 1 / atom.Weight).Select(group => (group.Key, group.Value)),
            Is.EquivalentTo(new[] { (1.0, 1), (2.0, 6), (4.0, 12), (8.0, 8) })
        );
        Assert.That(
            atoms.Max(atom =>
                Salt.Lattice.ToCartesian(Salt.Atoms[atom.PrimitiveAtom].Position + atom.Translation).MaxAbs
            ),
            Is.EqualTo(2.8).Within(1e-12)
        );
    }

    [Test]
    public void ShiftAndRotation_GiveNewCrystalsAndLeaveTheOldOne()
    {
        var quarterTurn = Mat3.From([0, -1, 0, 1, 0, 0, 0, 0, 1]);
        var changed = Cube.ShiftAtom(2, new Vec3(0.1, 0, 0)).Rotate(quarterTurn);
        Assert.That(
            (
                changed.Structure.CartesianPosition(2)
                - quarterTurn * Cube.Structure.CartesianPosition(2)
                - new Vec3(0, 0.1, 0)
            ).Length,
            Is.LessThan(1e-12)
        );
        Assert.That(Cube.Copy().Shifts, Is.All.EqualTo(default(Vec3)));
        Assert.That(changed.AsPrimitive().Primitive.Atoms, Is.EqualTo(changed.Structure.Atoms));
        Assert.That(changed.AsPrimitive().ToDictionary()["supercell_matrix"], Is.EqualTo(IntMat3.Identity));
        Assert.That(() => Cube.Rotate(2 * quarterTurn), Throws.TypeOf<RefusalException>());
    }

    [Test]
    public void Fractions_AreExactAndInLowestTerms()
    {
        Assert.That(new Fraction(1, 3) + new Fraction(-1, -6), Is.EqualTo(new Fraction(1, 2)));
        Assert.That($"{new Fraction(4, -6)} {new Fraction(1, 3) * 3} {default(Fraction)}", Is.EqualTo("-2/3 1 0"));
    }
}
