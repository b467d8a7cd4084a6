using System.Numerics;
using Phonoplan.Crystals;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Symmetry;

public class IrrepsTests
{
    // What a polar vector transforms as, from the standard tables; two settings are tried where a group has them.
    [
        TestCase(1, "A A A"),
        TestCase(2, "Au Au Au"),
        TestCase(3, "A B B"),
        TestCase(6, "A' A' A''"),
        TestCase(10, "Au Bu Bu")
    ]
    [
        TestCase(16, "B1 B2 B3"),
        TestCase(25, "A1 B1 B2"),
        TestCase(47, "B1u B2u B3u"),
        TestCase(75, "A E"),
        TestCase(81, "B E"),
        TestCase(83, "Au Eu")
    ]
    [
        TestCase(89, "A2 E"),
        TestCase(99, "A1 E"),
        TestCase(111, "B2 E"),
        TestCase(115, "B2 E"),
        TestCase(123, "A2u Eu"),
        TestCase(143, "A E")
    ]
    [
        TestCase(147, "Au Eu"),
        TestCase(149, "A2 E"),
        TestCase(150, "A2 E"),
        TestCase(156, "A1 E"),
        TestCase(157, "A1 E"),
        TestCase(162, "A2u Eu")
    ]
    [
        TestCase(168, "A E1"),
        TestCase(174, "A'' E'"),
        TestCase(175, "Au E1u"),
        TestCase(177, "A2 E1"),
        TestCase(183, "A1 E1"),
        TestCase(187, "A2'' E'")
    ]
    [
        TestCase(189, "A2'' E'"),
        TestCase(191, "A2u E1u"),
        TestCase(195, "T"),
        TestCase(200, "Tu"),
        TestCase(207, "T1"),
        TestCase(215, "T2"),
        TestCase(221, "T1u")
    ]
    public void CharacterTable_IsOrthogonalAndComplete(int spaceGroup, string vector)
    {
        var rotations = HallSymbol
            .Operations(SpaceGroupTable.Rows[spaceGroup - 1].Hall)
            .ConvertAll(operation => operation.Rotation);
        var table = new CharacterTable(rotations);
        foreach (var (label, characters) in table.Rows)
            Assert.That(table.Decompose(characters), Is.EqualTo(new[] { label }));
        var regular = table.Decompose([
            .. rotations.Select(rotation => rotation == IntMat3.Identity ? rotations.Count : 0.0),
        ]);
        Assert.That(
            regular.Sum(label => table.Rows.Single(row => row.Label == label).Characters[0]),
            Is.EqualTo(rotations.Count)
        );
        Assert.That(
            table.Decompose([.. rotations.Select(rotation => (double)rotation.Trace)]),
            Is.EquivalentTo(vector.Split(' '))
        );
    }

    [Test]
    public void Silicon_HasItsRamanModeAtGamma() =>
        Assert.That(
            Find(Structures.PrimitiveSilicon(), default).Sets.Select(set => set.Label),
            Is.EqualTo(new[] { "T1u", "T2g" })
        );

    [Test]
    public void Wurtzite_HasTheTextbookModes_InAnyCell([Range(0, 2)] int seed)
    {
        var sets = Find(ModelCrystals.Disguise(Structures.Wurtzite(), new Random(seed), noise: 0), default).Sets;
        Assert.That(sets[0].Content, Is.EqualTo(new[] { "A1", "E1" }));
        Assert.That(
            sets.Skip(1).Select(set => set.Label),
            Is.EquivalentTo(new[] { "A1", "B1", "B1", "E1", "E2", "E2" })
        );
    }

    [TestCase(0.5, 0, 0.5, "4/mmm", new[] { 2, 2, 2 })] // The glide planes of diamond pair all modes at X.
    [TestCase(0.2, 0, 0.2, "4mm", new[] { 1, 1, 2, 2 })]
    [TestCase(0.5, 0.25, 0.75, "-42m", new[] { 2, 2, 2 })]
    public void AwayFromGamma_EachSetIsIrreducible(double x, double y, double z, string group, int[] dimensions)
    {
        var irreps = Find(Structures.PrimitiveSilicon(), new(x, y, z), repeats: 2);
        Assert.That(irreps.LittlePointGroup.Symbol, Is.EqualTo(group));
        Assert.That(irreps.Sets.Select(set => set.Dimension), Is.EquivalentTo(dimensions));
        Assert.That(
            irreps.Sets.Select(set => set.Characters.Average(c => c.Magnitude * c.Magnitude)),
            Is.All.EqualTo(1).Within(1e-9)
        );
        Assert.That(irreps.Sets.Select(set => set.IsClosed && set.Label is null), Is.All.True);
    }

    [Test]
    public void InsideTheZone_TheCoGroupHasOrdinaryRealCharacters()
    {
        var q = new Vec3(0, 0, 0.2);
        var (full, coGroup) = (
            Find(Structures.Wurtzite(), q, 2),
            Find(Structures.Wurtzite(), q, 2, new(LittleCoGroup: true))
        );
        Assert.That(full.Sets.SelectMany(set => set.Characters).Max(c => Math.Abs(c.Imaginary)), Is.GreaterThan(0.5));
        Assert.That(
            coGroup.Sets.SelectMany(set => set.Characters).Max(c => Complex.Abs(c - Math.Round(c.Real))),
            Is.LessThan(1e-9)
        );
    }

    [Test]
    public void SplitDegeneracy_GetsNoLabel()
    {
        var silicon = Structures.PrimitiveSilicon();
        var strained = SpringModes.Of(new(new(silicon.Lattice.Vectors * Mat3.Diagonal(1, 1, 1.0005)), silicon.Atoms));
        var symmetry = CrystalSymmetry.Find(strained.Primitive, 0.01);
        Assert.That(
            Irreps.Find(strained, symmetry, default, new(1e-7)).Sets[^1],
            Has.Property("Label").Null.And.Property("IsClosed").False
        );
        Assert.That(Irreps.Find(strained, symmetry, default, new(0.5)).Sets[^1].Label, Is.EqualTo("T2g"));
    }

    [Test]
    public void CentredCell_IsRefused() =>
        Assert.That(() => Find(Structures.RockSalt(), default), Throws.TypeOf<RefusalException>());

    private static Irreps Find(Crystal primitive, Vec3 q, int repeats = 1, IrrepOptions? options = null)
    {
        var matrix = SpringModes.Of(primitive, repeats);
        return Irreps.Find(matrix, CrystalSymmetry.Find(matrix.Primitive), q, options);
    }
}
