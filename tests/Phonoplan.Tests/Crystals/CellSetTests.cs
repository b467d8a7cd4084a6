using CsCheck;
using Phonoplan.Crystals;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Crystals;

public class CellSetTests
{
    private static readonly Gen<IntMat3> Matrices = Gen.Int[-3, 3]
        .Array[9]
        .Select(m => IntMat3.From(m))
        .Where(m => Math.Abs(m.Determinant) is > 0 and <= 12);

    [Test]
    public void Supercell_RunsThroughCellsWithXFastestForEachAtomInTurn()
    {
        var supercell = Supercells.Build(Structures.PrimitiveSilicon(), IntMat3.Diagonal(2, 2, 1));
        Vec3[] first = [new(0, 0, 0), new(0.5, 0, 0), new(0, 0.5, 0), new(0.5, 0.5, 0), new(0.125, 0.125, 0.25)];
        Assert.That(supercell.Atoms.Take(5).Select(atom => atom.Position), Is.EqualTo(first));
    }

    [Test]
    public void AnyIntegerMatrix_GivesEachSiteOnceAndConsistentTranslations() =>
        Matrices.ForSeeded(
            matrix =>
            {
                var cells = new CellSet(Structures.RockSalt(), matrix, Structures.FaceCentred);
                Assert.That(cells.Supercell.Count, Is.EqualTo(8 * Math.Abs(matrix.Determinant)));
                cells.Supercell.RequireSeparateAtoms();
                var step = new Int3(1, -2, 3);
                for (int atom = 0; atom < cells.Supercell.Count; atom++)
                {
                    var moved =
                        cells.Supercell.CartesianPosition(cells.Translate(atom, step))
                        - cells.Supercell.CartesianPosition(atom)
                        - cells.Primitive.Lattice.ToCartesian(step);
                    Assert.That(cells.Supercell.Lattice.ToReduced(moved).Centre().MaxAbs, Is.LessThan(1e-10));
                    Assert.That(
                        cells.RelativeTo(atom, atom),
                        Is.EqualTo(cells.Representatives[cells.PrimitiveOf(atom)])
                    );
                }
            },
            count: 60
        );

    [Test]
    public void WignerSeitzImages_AreTheShortestThatABruteForceSearchFinds() =>
        Matrices.ForSeeded(
            matrix =>
            {
                var cells = new CellSet(Structures.PrimitiveSilicon(), matrix, Mat3.Identity);
                var (supercell, range) = (cells.Supercell, Enumerable.Range(-4, 9));
                var reduced = supercell.Lattice.Reduce();
                for (int atom = 0; atom < supercell.Count; atom += 3)
                {
                    var start = reduced
                        .ToReduced(supercell.CartesianPosition(atom) - supercell.CartesianPosition(0))
                        .Centre();
                    double[] lengths =
                    [
                        .. from x in range
                        from y in range
                        from z in range
                        select reduced.ToCartesian(start + new Vec3(x, y, z)).Length,
                    ];
                    double least = lengths.Min();
                    var found = cells
                        .Images[0, atom]
                        .ToArray()
                        .Select(vector => cells.Primitive.Lattice.ToCartesian(vector).Length);
                    Assert.That(found, Is.EqualTo(lengths.Where(length => length < least + 1e-5)).Within(1e-9));
                }
            },
            count: 25
        );

    [Test]
    public void AtomAtTheCornerOfACubicSupercell_IsSharedByEightImages()
    {
        var cells = new CellSet(
            Structures.Make(3 * Mat3.Identity, ("Po", default)),
            IntMat3.Diagonal(2, 2, 2),
            Mat3.Identity
        );
        Assert.That(
            Enumerable.Range(0, 8).Select(atom => cells.Images[0, atom].Length),
            Is.EqualTo([1, 2, 2, 4, 2, 4, 4, 8])
        );
    }

    [Test]
    public void RoundedPrimitiveMatrix_StandsForTheExactOne()
    {
        var hexagonal = Structures.Make(
            Lattice.FromParameters(new(3, 3, 12), new(90, 90, 120)).Vectors,
            ("Sm", default),
            ("Sm", new(2.0 / 3, 1.0 / 3, 1.0 / 3)),
            ("Sm", new(1.0 / 3, 2.0 / 3, 2.0 / 3))
        );
        var cells = new CellSet(
            hexagonal,
            IntMat3.Identity,
            Mat3.From([0.666667, -0.333333, -0.333333, 0.333333, 0.333333, -0.666667, 0.333333, 0.333333, 0.333333])
        );
        Assert.That((cells.PrimitiveMatrix - Centring.PrimitiveMatrix('R')!.Value).MaxAbs, Is.LessThan(1e-15));
        Assert.That(cells.Primitive.Count, Is.EqualTo(1));
    }

    [TestCase('I')]
    [TestCase('R')]
    public void CentringThatTheCrystalLacks_IsRefused(char letter) =>
        Assert.That(
            () =>
                new CellSet(Structures.RockSalt(), IntMat3.Diagonal(2, 2, 2), Centring.PrimitiveMatrix(letter)!.Value),
            Throws.TypeOf<RefusalException>().With.Message.Contains("primitive")
        );

    [Test]
    public void SupercellPastTheLimit_IsRefused() =>
        Assert.That(
            () => Supercells.Build(Structures.RockSalt(), IntMat3.Diagonal(2000, 2000, 2000)),
            Throws.TypeOf<RefusalException>().With.Message.Contains("limit")
        );

    [Test]
    public void AtomsThatOverlapAcrossTheCellWall_AreRefused() =>
        Assert.That(
            () =>
                Structures
                    .Make(4 * Mat3.Identity, ("Na", new(0.001, 0, 0)), ("Cl", new(0.999, 1, 0)))
                    .RequireSeparateAtoms(0.1),
            Throws.TypeOf<RefusalException>().With.Message.Contains("overlap")
        );

    [Test]
    public void Units_AgreeWithCodataToSevenDigits()
    {
        double[] codata = [0.529177210544, 27.211386245981, 14.3996454784, 8.617333262e-5, 15.6333042];
        double[] ours =
        [
            Units.AngstromPerBohr,
            Units.EvPerHartree,
            Units.CoulombEvAngstrom,
            Units.BoltzmannEvPerKelvin,
            Units.TerahertzPerRootEigenvalue,
        ];
        Assert.That(ours, Is.EqualTo(codata).Within(1e-4).Percent);
    }
}
