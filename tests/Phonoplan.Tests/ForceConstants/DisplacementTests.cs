using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.ForceConstants;

public class DisplacementTests
{
    private static readonly CellSet Silicon = new(
        Structures.Silicon(),
        IntMat3.Diagonal(2, 2, 2),
        Structures.FaceCentred
    );

    // The counts are those of phonopy 4.4.
    [TestCase(PlusMinus.Auto, true, false, 4)]
    [TestCase(PlusMinus.Never, true, false, 2)]
    [TestCase(PlusMinus.Auto, false, false, 6)]
    [TestCase(PlusMinus.Always, false, false, 8)]
    [TestCase(PlusMinus.Never, false, true, 8)]
    public void Wurtzite_NeedsAsManySupercellsAsInPhonopy(PlusMinus plusMinus, bool diagonal, bool trigonal, int count)
    {
        var (cells, symmetry) = Samples.Of("hexagonal");
        var set = SystematicDisplacements.Generate(cells, symmetry, new(0.02, plusMinus, diagonal, trigonal));
        Assert.That(
            set.Cells.Select(cell => cell.Moves.Single().Vector.Length),
            Has.Exactly(count).Items.And.All.EqualTo(0.02).Within(1e-15)
        );
    }

    [Test]
    public void WithoutSymmetry_EveryPrimitiveAtomMovesBothWaysAlongEachAxis() =>
        Assert.That(
            SystematicDisplacements.Generate(Silicon, CrystalSymmetry.None(Silicon)).Cells,
            Has.Length.EqualTo(12)
        );

    [TestCase(null, 111)]
    [TestCase(4.0, 31)]
    public void SiliconPairs_AreAsManyAsInPhono3py(double? cutoff, int count) =>
        Assert.That(
            PairDisplacements.Generate(Silicon, CrystalSymmetry.OfSupercell(Silicon)).Within(Silicon, cutoff).Cells,
            Has.Length.EqualTo(count)
        );

    [Test]
    public void RandomDisplacements_RepeatWithTheSeedAndComeInOppositePairs()
    {
        Vec3[][] Draw(int seed) =>
            [
                .. RandomDisplacements
                    .Generate(5, new(3, seed, 0.03, PlusMinus: true))
                    .Cells.Select(cell => cell.ToVectors(5)),
            ];
        var drawn = Draw(7);
        Assert.That(drawn, Is.EqualTo(Draw(7)).And.Not.EqualTo(Draw(8)));
        Assert.That(drawn[4], Is.EqualTo(drawn[1].Select(u => -u)));
        Assert.That(drawn.SelectMany(cell => cell).Select(u => u.Length), Has.All.EqualTo(0.03).Within(1e-15));
    }

    [Test]
    public void RandomDirections_AreIsotropic()
    {
        var moves = RandomDisplacements.Generate(20_000, new(1, Distance: 1)).Cells[0].Moves;
        var spread = moves.Aggregate(default(Mat3), (sum, move) =>
            sum + 1.0 / moves.Length * Mat3.Outer(move.Vector, move.Vector)
        );
        Assert.That((spread - 1.0 / 3 * Mat3.Identity).MaxAbs, Is.LessThan(0.01)); // Five standard errors.
    }

    [Test]
    public void DistanceRange_GivesEachSupercellOneDistanceWithinIt()
    {
        var set = RandomDisplacements.Generate(2, new(30, Distance: 0.01, MaxDistance: 0.1));
        double[] Lengths(int atom) => [.. set.Cells.Select(cell => cell.Moves[atom].Vector.Length)];
        Assert.That(
            Lengths(0),
            Is.EqualTo(Lengths(1)).Within(1e-15).And.All.InRange(0.01 - 1e-15, 0.1).And.Some.GreaterThan(0.08)
        );
    }

    [TestCase(2, 4)]
    [TestCase(3, 16)]
    public void EstimatedCount_IsThatOfThePeers(int order, int count) =>
        Assert.That(
            RandomDisplacements.EstimateCount(Silicon, CrystalSymmetry.OfSupercell(Silicon), order),
            Is.EqualTo(count)
        );

    [TestCase(0.0)]
    [TestCase(double.NaN)]
    public void ImpossibleAmplitude_IsRefused(double amplitude) =>
        Assert.Throws<RefusalException>(() =>
            SystematicDisplacements.Generate(Silicon, CrystalSymmetry.None(Silicon), new(amplitude))
        );
}
