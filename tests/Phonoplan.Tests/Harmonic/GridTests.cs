using CsCheck;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Harmonic;

public class GridTests
{
    private static readonly Crystal Silicon = Structures.PrimitiveSilicon();
    private static readonly ImmutableArray<IntMat3> Cubic = CrystalSymmetry.Find(Silicon).Rotations;
    private static readonly Gen<IntMat3> Matrices = Gen.Int[-4, 4]
        .Array[9]
        .Select(m => IntMat3.From(m))
        .Where(m => m.Determinant != 0);

    [TestCase(4, 8)]
    [TestCase(8, 29)]
    [TestCase(12, 72)]
    public void FaceCentredMesh_HasTheTextbookNumberOfPoints(int n, int count) =>
        Assert.That(QGrid.GammaCentred(Silicon.Lattice, new(n, n, n)).Reduce(Cubic).Count, Is.EqualTo(count));

    [Test]
    public void ShiftedMesh_KeepsTheSubgroupThatPreservesIt()
    {
        var points = QGrid.MonkhorstPack(Silicon.Lattice, new(4, 4, 4)).Reduce(Cubic);
        Assert.That((points.Rotations.Length, points.Count, points.KeepsAllSymmetry), Is.EqualTo((12, 10, false)));
        Assert.That(
            QGrid.GammaCentred(Silicon.Lattice, new(4, 4, 4), new(0.1, 0.2, 0.37)).Reduce(Cubic).Count,
            Is.EqualTo(64)
        );
    }

    [Test]
    public void EveryPoint_IsItsIrreduciblePointRotated() =>
        Gen.Select(Matrices, Gen.Int[0, 7], Gen.Bool)
            .ForSeeded(
                (matrix, halves, timeReversal) =>
                {
                    var shift = 0.5 * new Vec3(halves & 1, (halves >> 1) & 1, halves >> 2);
                    var grid = QGrid.Generalised(Silicon.Lattice, matrix, shift);
                    var points = grid.Reduce(Cubic, timeReversal);
                    Assert.That(
                        Enumerable.Range(0, points.Count).Sum(points.Weight),
                        Is.EqualTo(Math.Abs(matrix.Determinant))
                    );
                    for (int point = 0; point < grid.Count; point++)
                    {
                        var image =
                            points.Rotations[points.RotationOf(point)].OnQ * points.QPoint(points.IrreducibleOf(point));
                        Assert.That(
                            (image - grid.QPoint(point)).Centre().MaxAbs + (matrix * image - shift).Centre().MaxAbs,
                            Is.LessThan(1e-10)
                        );
                    }
                },
                count: 30
            );

    [Test]
    public void SmithForm_IsDiagonalWithDividingElements() =>
        Matrices.ForSeeded(
            matrix =>
            {
                var (left, (x, y, z), right) = SmithForm.Of(matrix);
                Assert.That(
                    left * matrix * right == IntMat3.Diagonal(x, y, z)
                        && x > 0
                        && y % x == 0
                        && z % y == 0
                        && x * y * z == Math.Abs(matrix.Determinant)
                );
            },
            count: 200
        );

    [Test]
    public void ZonePoints_AreShortestEvenInASkewedBasis()
    {
        var lattice = Structures.Triclinic().Lattice;
        var skew = IntMat3.From([1, 4, -3, 0, 1, 5, 0, 0, 1]);
        var (plain, skewed) = (
            QGrid.GammaCentred(lattice, new(5, 5, 5)),
            QGrid.GammaCentred(lattice.Transform(skew), new(5, 5, 5))
        );
        double Shortest(int point) =>
            Enumerable
                .Range(0, 125)
                .Min(n =>
                    (
                        (plain.QAt(plain.AddressOf(point)) + new Vec3(n % 5 - 2, n / 5 % 5 - 2, n / 25 - 2))
                        * lattice.Reciprocal
                    ).Length
                );
        var lengths = Enumerable
            .Range(0, 125)
            .Select(point => (skewed.QPoint(point) * skewed.Lattice.Reciprocal).Length);
        Assert.That(lengths.Order(), Is.EqualTo(Enumerable.Range(0, 125).Select(Shortest).Order()).Within(2e-4)); // The thickness of the zone's surface.
    }

    [Test]
    public void LengthThatWouldBreakACentredLattice_GivesAGeneralisedGrid()
    {
        var body = Centring.PrimitiveMatrix('I')!.Value;
        var crystal = new Crystal(
            new Lattice(Mat3.Diagonal(3.8, 3.8, 9.6)).Transform(body),
            [new(Element.Of("Ti"), default)]
        );
        var rotations = CrystalSymmetry.Find(crystal).Rotations;
        var grid = QGrid.ByLength(crystal.Lattice, 30, rotations, body.Inverse().Round());
        Assert.That(
            (grid.IsGeneralised, grid.Count, grid.Reduce(rotations).KeepsAllSymmetry),
            Is.EqualTo((true, 8 * 8 * 3 * 2, true))
        );
        Assert.That(QGrid.ByLength(crystal.Lattice, 30, rotations).Reduce(rotations).KeepsAllSymmetry, Is.False);
    }

    [Test]
    public void ImpossibleMeshes_AreRefused()
    {
        Assert.Throws<RefusalException>(() => QGrid.MonkhorstPack(Silicon.Lattice, new(4, 0, 4)));
        Assert.Throws<RefusalException>(() => QGrid.GammaCentred(Silicon.Lattice, new(100_000, 100_000, 100_000)));
        Assert.Throws<RefusalException>(() => QGrid.ByLength(Silicon.Lattice, 1e300, Cubic));
    }

    [Test]
    public void TetrahedronWeights_IntegrateALinearFunctionAndDifferentiateToDelta() =>
        Gen.Int[0, 1000]
            .Array[5]
            .ForSeeded(
                samples =>
                {
                    double[] f = [.. samples.Select(n => n / 1000.0)],
                        below = new double[4],
                        above = new double[4],
                        delta = new double[4];
                    var (tetrahedron, x) = (new Tetrahedron(f[0], f[1], f[2], f[3]), f[4] + 5e-4);
                    tetrahedron.Step(x - 1e-7, below);
                    tetrahedron.Step(x + 1e-7, above);
                    tetrahedron.Delta(x, delta);
                    Assert.That(delta, Is.EqualTo(above.Zip(below, (a, b) => (a - b) / 2e-7)).Within(1e-5));
                    Assert.That(delta.Zip(f, (w, value) => w * value).Sum(), Is.EqualTo(x * delta.Sum()).Within(1e-10)); // ∫ f δ(x − f) = x ∫ δ(x − f)
                    tetrahedron.Step(2, above);
                    Assert.That(above, Is.All.EqualTo(0.25));
                },
                count: 300
            );

    [Test]
    public void TetrahedraAroundAPoint_FillFourCellsWithoutOverlap()
    {
        var tetrahedra = Tetrahedra
            .AroundPoint(QGrid.GammaCentred(Structures.Wurtzite().Lattice, new(4, 4, 3)))
            .Chunk(4)
            .ToArray();
        Assert.That(
            tetrahedra.Select(t => (t[0], Math.Abs(new IntMat3(t[1], t[2], t[3]).Determinant))),
            Is.All.EqualTo((default(Int3), 1))
        );
        var inside = new Vec3(0.03, -0.02, 0.011);
        Assert.That(
            tetrahedra.Count(t =>
                inside * ((Mat3)new IntMat3(t[1], t[2], t[3])).Inverse() is { X: > 0, Y: > 0, Z: > 0 }
            ),
            Is.EqualTo(1)
        );
    }
}
