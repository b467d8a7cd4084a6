using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Crystals;

/// <summary>Searches for images, zone points and neighbours, against a plain search of a large box.</summary>
public class ShortestVectorTests
{
    private const int Seeds = 6;

    private static IReadOnlyList<string> Lattices => BravaisCrystals.All;

    [TestCaseSource(nameof(Lattices))]
    public void Images_AreThoseOfAPlainSearchOnTheExactCrystal_HoweverItIsRounded(string symbol)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var (crystal, matrix) = (BravaisCrystals.Make(symbol, seed), BravaisCrystals.Supercell(symbol, seed));
            var exact = new CellSet(crystal, matrix, Mat3.Identity);
            var rounded = Enumerable.Range(4, 7).Select(n => new CellSet(crystal.Rounded(n), matrix, Mat3.Identity));
            RequireImagesOf(exact, [exact, .. rounded], $"seed {seed}");
        }
    }

    [Test]
    public void RhombohedralImages_AreFoundAcrossTheLongDiagonalOfAnOctahedron([Range(0, 11)] int step)
    {
        var hexagonal = Lattice.FromParameters(new(4.164, 4.164, 9 + 0.26 * step), new(90, 90, 120));
        var vectors = hexagonal.Transform(Centring.PrimitiveMatrix('R')!.Value).Vectors;
        var crystal = Structures.Make(vectors, ("Cu", default), ("O", new(0.5, 0.5, 0.5)));
        foreach (var matrix in new[] { IntMat3.Identity, 2 * IntMat3.Identity })
        {
            var rounded = Enumerable.Range(4, 7).Select(n => new CellSet(crystal.Rounded(n), matrix, Mat3.Identity));
            RequireImagesOf(new(crystal, matrix, Mat3.Identity), [.. rounded], $"{matrix}");
        }
    }

    [Test]
    public void AnAdsorbateWithoutSymmetry_LeavesARoundedSheetItsLatticeTies()
    {
        var sheet = BravaisCrystals.Make("hp", 0);
        var crystal = new Crystal(sheet.Lattice, [sheet.Atoms[0], new(Element.Of("H"), new(0.137, 0.291, 0.11))]);
        var matrix = IntMat3.Diagonal(3, 3, 1);
        RequireImagesOf(new(crystal, matrix, Mat3.Identity), [new(crystal.Rounded(4), matrix, Mat3.Identity)], "");
    }

    [TestCaseSource(nameof(Lattices))]
    public void ZoneAddresses_HoldEveryShortestOne_InAnyBasis(string symbol)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var skew = seed % 3 == 2 ? IntMat3.From([1, 40, 0, 0, 1, 0, -35, 3, 1]) : IntMat3.Identity;
            var lattice = BravaisCrystals.Make(symbol, seed).Rounded(9).Lattice.Transform(skew);
            var grid = QGrid.GammaCentred(lattice, new(4, 4, 4));
            var zone = new ZonePoints(grid);
            for (int point = 0; point < grid.Count; point++)
            {
                var found = zone.AddressesOf(point).ToArray().Select(at => grid.QAt(at) * lattice.Reciprocal).ToList();
                var q = grid.QAt(grid.AddressOf(point)) * lattice.Reciprocal;
                foreach (var shortest in PlainImages(new(lattice.Reciprocal), q))
                    Assert.That(found.Exists(other => (other - shortest).Length < 1e-6), $"seed {seed}, point {point}");
            }
        }
    }

    [TestCaseSource(nameof(Lattices))]
    public void ACutoffOnAShell_TreatsEquivalentPairsAlike(string symbol)
    {
        const double Tolerance = 1e-3;
        var crystal = BravaisCrystals.Make(symbol, 1).Shaken(Tolerance / 10, 1);
        var cells = new CellSet(crystal, BravaisCrystals.Supercell(symbol, 1), Mat3.Identity, Tolerance);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        for (int atom = 1; atom < cells.Supercell.Count; atom++)
        {
            double radius = cells.Primitive.Lattice.ToCartesian(cells.Images[0, atom][0]).Length;
            var answers = Enumerable
                .Range(0, symmetry.Operations.Length)
                .Select(g => (From: symmetry.Image(g, 0), To: symmetry.Image(g, atom)))
                .Select(pair =>
                    (
                        cells.Ranges.IsWithin(pair.From, pair.To, radius),
                        cells.Ranges.IsBeyond(pair.To, pair.From, radius)
                    )
                );
            Assert.That(answers.Distinct().Count(), Is.EqualTo(1));
        }
    }

    [Test]
    public void AShellOnTheCutoff_IsNeitherWithinNorBeyond([Range(6, 10)] int decimals)
    {
        const double Side = 3.2;
        var vectors = Lattice.FromParameters(new(Side, Side, 9), new(90, 90, 120)).Vectors;
        var crystal = Structures.Make(vectors, ("Mg", default)).Rounded(decimals);
        var cells = new CellSet(crystal, IntMat3.Diagonal(3, 3, 1), Mat3.Identity);
        var others = Enumerable.Range(1, 8).ToList();
        Assert.That(others.Count(atom => cells.Ranges.IsWithin(0, atom, Side)), Is.Zero);
        Assert.That(others.Count(atom => !cells.Ranges.IsBeyond(0, atom, Side)), Is.EqualTo(6));
        Assert.That(others.Count(atom => cells.Ranges.IsWithin(0, atom, Side + 1e-4)), Is.EqualTo(6));

        var springs = BravaisCrystals.Springs(cells);
        var cut = springs.CutOff(Side);
        Assert.That(others.Count(atom => cut[0, atom] != default), Is.EqualTo(6));
        Assert.Throws<RefusalException>(() => springs.Project(CrystalSymmetry.OfSupercell(cells), Side));
        Assert.That(new NeighbourList(crystal, Side)[0].Length, Is.Zero);
        Assert.That(new NeighbourList(crystal, Side + 1e-4)[0].Length, Is.EqualTo(6));
    }

    private static void RequireImagesOf(CellSet exact, CellSet[] copies, string message)
    {
        const double MostMoved = 0.02; // Å: four decimals of a 15 Å axis, over a skewed supercell.
        for (int i = 0; i < exact.Primitive.Count; i++)
        for (int atom = 0; atom < exact.Supercell.Count; atom++)
        {
            var apart =
                exact.Supercell.CartesianPosition(atom) - exact.Supercell.CartesianPosition(exact.Representatives[i]);
            var expected = PlainImages(exact.Supercell.Lattice, apart);
            foreach (var copy in copies)
            {
                var found = Array.ConvertAll(copy.Images[i, atom].ToArray(), copy.Primitive.Lattice.ToCartesian);
                bool IsFound(Vec3 image) => Array.Exists(found, other => (other - image).Length < MostMoved);
                if (found.Length != expected.Count || !expected.TrueForAll(IsFound))
                    Assert.Fail(
                        $"{message}: pair {i}, {atom} has {found.Length} images, and should have {expected.Count}."
                    );
            }
        }
    }

    private static List<Vec3> PlainImages(Lattice lattice, Vec3 vector)
    {
        const int Reach = 3;
        var compact = lattice.Reduce();
        var centred = compact.ToReduced(vector).Centre();
        var all = new List<Vec3>();
        for (int x = -Reach; x <= Reach; x++)
        for (int y = -Reach; y <= Reach; y++)
        for (int z = -Reach; z <= Reach; z++)
            all.Add(compact.ToCartesian(centred + new Vec3(x, y, z)));
        double shortest = all.Min(image => image.Length);
        return all.FindAll(image => image.Length < shortest + 1e-7);
    }
}
