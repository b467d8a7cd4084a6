using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

public class CrystalSymmetryTests
{
    [Test]
    public void TextbookCrystals_HaveTheOrdersOfTheirGroups()
    {
        Crystal[] crystals =
        [
            Structures.Silicon(),
            Structures.PrimitiveSilicon(),
            Structures.Wurtzite(),
            Structures.Triclinic(),
        ];
        var found = crystals.Select(crystal => CrystalSymmetry.Find(crystal)).ToList();
        Assert.That(found.Select(symmetry => symmetry.Operations.Length), Is.EqualTo(new[] { 192, 48, 12, 1 }));
        Assert.That(found.Select(symmetry => symmetry.IndependentAtoms.Length), Is.EqualTo(new[] { 1, 1, 2, 3 }));
        Assert.That(found.Select(symmetry => symmetry.SiteSymmetry(0).Length), Is.EqualTo(new[] { 24, 24, 6, 1 }));
        found.ForEach(AssertOperationsMoveAtomsAsListed);
    }

    [TestCase(2, 2, 2, 'F', 48, 48)]
    [TestCase(2, 2, 2, 'P', 48, 192)]
    [TestCase(1, 1, 2, 'F', 16, 16)]
    [TestCase(1, 2, -3, 'P', 8, 32)]
    public void Supercell_KeepsTheRotationsOfItsOwnLattice(
        int a,
        int b,
        int c,
        char centring,
        int rotations,
        int operations
    )
    {
        var cells = new CellSet(
            Structures.Silicon(),
            IntMat3.Diagonal(a, b, c),
            Centring.PrimitiveMatrix(centring)!.Value
        );
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        Assert.That((symmetry.Rotations.Length, symmetry.Operations.Length), Is.EqualTo((rotations, operations)));
        Assert.That(CrystalSymmetry.Find(cells.Supercell).Operations, Has.Length.EqualTo(operations * cells.CellCount));
        AssertOperationsMoveAtomsAsListed(symmetry);
    }

    [Test]
    public void Supercell_MayHaveMoreRotationsThanTheChosenPrimitiveCell()
    {
        var tall = Supercells.Build(Structures.RockSalt(), IntMat3.Diagonal(1, 1, 2));
        var symmetry = CrystalSymmetry.OfSupercell(new(tall, IntMat3.Diagonal(2, 2, 1), Mat3.Identity));
        Assert.That(symmetry.Rotations, Has.Length.EqualTo(48));
        AssertOperationsMoveAtomsAsListed(symmetry);
    }

    [Test]
    public void PermutationTaking_RotatesEveryBondAboutTheAtom()
    {
        var cells = new CellSet(Structures.Wurtzite(), IntMat3.From([2, -1, 0, 1, 1, 0, 0, 0, 2]), Mat3.Identity);
        var (symmetry, atoms) = (CrystalSymmetry.OfSupercell(cells), cells.Supercell.Atoms);
        Assert.That(symmetry.RotationsTaking(1, 9), Has.Length.EqualTo(6));
        foreach (int rotation in symmetry.RotationsTaking(1, 9))
        {
            int[] images = symmetry.PermutationTaking(rotation, 1, 9);
            var misses = atoms.Select(
                (atom, i) =>
                    symmetry.Rotations[rotation] * (atom.Position - atoms[1].Position)
                    - atoms[images[i]].Position
                    + atoms[9].Position
            );
            Assert.That(misses.Max(miss => miss.Centre().MaxAbs), Is.LessThan(1e-12));
        }
    }

    [Test]
    public void Vacancy_LeavesTheSymmetryOfItsSite()
    {
        var perfect = Supercells.Build(Structures.Silicon(), IntMat3.Diagonal(2, 2, 2));
        var symmetry = CrystalSymmetry.Find(new(perfect.Lattice, perfect.Atoms.RemoveAt(37)));
        Assert.That(symmetry.Operations, Has.Length.EqualTo(24));
        AssertOperationsMoveAtomsAsListed(symmetry);
    }

    [Test]
    public void WithoutSymmetry_OnlyPrimitiveTranslationsJoinAtoms()
    {
        var cells = new CellSet(Structures.RockSalt(), IntMat3.Diagonal(2, 1, 1), Structures.FaceCentred);
        Assert.That(CrystalSymmetry.None(cells).IndependentAtoms, Is.EqualTo(cells.Representatives));
        Assert.That(CrystalSymmetry.None(cells).Operations, Has.Length.EqualTo(1));
        Assert.That(CrystalSymmetry.None(cells.UnitCell).IndependentAtoms, Has.Length.EqualTo(8));
    }

    [Test]
    public void Isotopes_LowerTheSymmetryOfModesButNotOfForces()
    {
        var silicon = Structures.PrimitiveSilicon();
        var mixed = new Crystal(
            silicon.Lattice,
            [silicon.Atoms[0], silicon.Atoms[1] with { Mass = 30, Label = "Si1" }]
        );
        Assert.That(CrystalSymmetry.Find(mixed).Rotations, Has.Length.EqualTo(24));
        Assert.That(CrystalSymmetry.Find(mixed, ignoreMasses: true).Rotations, Has.Length.EqualTo(48));
        Assert.That(
            CrystalSymmetry.OfSupercell(new(mixed, IntMat3.Identity, Mat3.Identity)).Rotations,
            Has.Length.EqualTo(48)
        );
    }

    [TestCase(true, 1, 96)]
    [TestCase(true, -1, 96)] // The body centring, with time reversal.
    [TestCase(true, -0.5, 48)]
    [TestCase(false, -1, 32)] // An axial vector along z leaves 4/mmm.
    public void Moments_AreCarriedWithOrWithoutTimeReversal(bool collinear, double second, int operations)
    {
        var cube = Structures.Make(2.88 * Mat3.Identity, ("Cr", default), ("Cr", new(0.5, 0.5, 0.5)));
        MagneticMoment Moment(double value) =>
            collinear ? MagneticMoment.Collinear(value) : MagneticMoment.NonCollinear(new(0, 0, value));
        var magnet = new Crystal(
            cube.Lattice,
            [cube.Atoms[0] with { Moment = Moment(1) }, cube.Atoms[1] with { Moment = Moment(second) }]
        );
        Assert.That(CrystalSymmetry.Find(magnet).Operations, Has.Length.EqualTo(operations));
    }

    [Test]
    public void LayeredAntiferromagnet_IsTetragonalOnACubicLattice()
    {
        var cube = Supercells.Build(Structures.Make(3 * Mat3.Identity, ("Mn", default)), IntMat3.Diagonal(2, 2, 2));
        var layered = new Crystal(
            cube.Lattice,
            cube.Atoms.Select(atom => atom with { Moment = MagneticMoment.Collinear(atom.Position.Z > 0 ? 1 : -1) })
        );
        Assert.That(CrystalSymmetry.Find(layered).Operations, Has.Length.EqualTo(16 * 8));
    }

    [Test]
    public void NoiseNearTheTolerance_StillGivesAGroupOfOrthogonalRotations([Range(1, 12)] int seed)
    {
        var random = new Random(seed);
        Vec3 Noise() =>
            5e-5 * seed * new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        var shaken = Structures.Silicon().Displace([.. Enumerable.Range(0, 8).Select(_ => 3 * Noise())]);
        var symmetry = CrystalSymmetry.Find(
            new(new(shaken.Lattice.Vectors + new Mat3(Noise(), Noise(), Noise())), shaken.Atoms),
            1e-3
        );
        Assert.That(
            from a in symmetry.Rotations
            from b in symmetry.Rotations
            select symmetry.Rotations.Contains(a * b),
            Is.All.True
        );
        Assert.That(
            symmetry.CartesianRotations.Max(r => (r * r.Transpose() - Mat3.Identity).MaxAbs),
            Is.LessThan(1e-13)
        );
    }

    private static void AssertOperationsMoveAtomsAsListed(CrystalSymmetry symmetry)
    {
        var atoms = symmetry.Crystal.Atoms;
        double worst = symmetry
            .Operations.SelectMany(
                (operation, n) =>
                    atoms.Select(
                        (atom, i) =>
                            (operation.Apply(atom.Position) - atoms[symmetry.Permutation(n)[i]].Position)
                                .Centre()
                                .MaxAbs
                    )
            )
            .Max();
        Assert.That(worst, Is.LessThan(1e-12)); // Rounding only.
    }
}
