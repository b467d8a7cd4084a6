using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

public class SpaceGroupTests
{
    [Test]
    public void EveryType_IsRecognisedInAnyBasisOrientationAndOrigin([Range(0, 9)] int tenth)
    {
        for (int number = 23 * tenth + 1; number <= 23 * tenth + 23; number++)
        {
            var crystal = ModelCrystals.OfType(number);
            var group = SpaceGroup.Find(ModelCrystals.Disguise(crystal, new Random(number), noise: 1e-4), 1e-3);
            Assert.That(group.Number, Is.EqualTo(number));
            Assert.That(group.ConventionalCell().Count, Is.EqualTo(crystal.Count), $"type {number}");
            Assert.That(
                SpaceGroup.Find(group.PrimitiveCell(), 1e-9).Number,
                Is.EqualTo(number),
                "the standard cell is exactly symmetric"
            );
            var again = SpaceGroup.Find(group.ConventionalCell(), 1e-9);
            Assert.That(
                (again.ConventionalMatrix, again.OriginShift.MaxAbs < 1e-9),
                Is.EqualTo((Mat3.Identity, true)),
                $"the standard cell of {number} stays as it is"
            );
        }
    }

    [TestCase(76, 78), TestCase(91, 95), TestCase(92, 96), TestCase(144, 145), TestCase(151, 153), TestCase(152, 154)]
    [TestCase(169, 170), TestCase(171, 172), TestCase(178, 179), TestCase(180, 181), TestCase(212, 213)]
    public void MirrorImage_HasTheEnantiomorphicType(int number, int partner)
    {
        var crystal = ModelCrystals.OfType(number);
        Assert.That(
            SpaceGroup.Find(new(new(crystal.Lattice.Vectors * Mat3.Diagonal(1, 1, -1)), crystal.Atoms)).Number,
            Is.EqualTo(partner)
        );
    }

    [Test]
    public void TextbookCrystals_HaveTheirTabulatedSymbolsAndSites()
    {
        static string Describe(Crystal crystal) =>
            SpaceGroup.Find(crystal) is var group
                ? $"{group} {group.PointGroup.Schoenflies} {group.WyckoffLetter(0)}{group.WyckoffLetter(crystal.Count - 1)} {group.SitePointGroup(0)}"
                : "";
        Assert.That(Describe(Structures.Silicon()), Is.EqualTo("Fd-3m (227) Oh aa -43m"));
        Assert.That(Describe(Structures.RockSalt()), Is.EqualTo("Fm-3m (225) Oh ab m-3m"));
        Assert.That(Describe(Structures.Wurtzite()), Is.EqualTo("P6_3mc (186) C6v bb 3m"));
        Assert.That(
            Describe(Supercells.Build(Structures.RockSalt(), IntMat3.Diagonal(1, 2, 3))),
            Is.EqualTo("Fm-3m (225) Oh ab m-3m")
        );
    }

    [Test]
    public void AutomaticPrimitiveCell_IsTheUsualOne()
    {
        Assert.That(SpaceGroup.GuessPrimitiveMatrix(Structures.RockSalt()), Is.EqualTo(Structures.FaceCentred));
        Assert.That(SpaceGroup.GuessPrimitiveMatrix(Structures.PrimitiveSilicon()), Is.EqualTo(Mat3.Identity));
        Assert.That(SpaceGroup.GuessPrimitiveMatrix(Structures.Wurtzite()), Is.EqualTo(Mat3.Identity));
    }

    [Test]
    public void AutomaticPrimitiveCell_KeepsIsotopesAndOppositeMomentsApart()
    {
        var cube = Structures.Make(2.88 * Mat3.Identity, ("Cr", default), ("Cr", new(0.5, 0.5, 0.5)));
        double Volume(Atom first, Atom second) =>
            SpaceGroup.GuessPrimitiveMatrix(new(cube.Lattice, [first, second])).Determinant;
        Assert.That(Volume(cube.Atoms[0], cube.Atoms[1]), Is.EqualTo(0.5));
        Assert.That(Volume(cube.Atoms[0], cube.Atoms[1] with { Mass = 54 }), Is.EqualTo(1));
        Assert.That(
            Volume(
                cube.Atoms[0] with
                {
                    Moment = MagneticMoment.Collinear(1),
                },
                cube.Atoms[1] with
                {
                    Moment = MagneticMoment.Collinear(-1),
                }
            ),
            Is.EqualTo(1)
        );
    }

    [TestCase(0.0), TestCase(-1.0), TestCase(50.0), TestCase(double.NaN)]
    public void ImpossibleTolerance_IsRefused(double tolerance) =>
        Assert.That(() => SpaceGroup.Find(Structures.Silicon(), tolerance), Throws.TypeOf<RefusalException>());
}
