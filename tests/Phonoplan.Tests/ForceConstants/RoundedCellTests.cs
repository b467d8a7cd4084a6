using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.ForceConstants;

/// <summary>Rounding or noise in a cell moves its force constants by about as much, and no more.</summary>
/// <remarks>Each solver gets the same noisy data for an exact cell and for its spoilt copy. With noise, a condition
/// that only one of the two imposes changes the result by the size of the data.</remarks>
[Parallelizable(ParallelScope.All)]
public class RoundedCellTests
{
    // The largest change of a constant, relative to the largest constant, for an error of 1 Å in the cell.
    private const double Sensitivity = 30;

    // One for each kind of supercell.
    private const int Seeds = 3;

    private static IEnumerable<string> Lattices => BravaisCrystals.All;

    [TestCaseSource(nameof(Lattices))]
    public void Projector_FollowsTheCell(string lattice) =>
        Compare(lattice, (cells, symmetry, _) => [.. Samples.NoisyHarmonic(cells).Project(symmetry).Compact]);

    [TestCaseSource(nameof(Lattices))]
    public void RotationalSumRules_FollowTheCell(string lattice) => Compare(lattice, (cells, symmetry, _) =>
        {
            var noisy = Samples.NoisyHarmonic(cells);
            return
            [
                .. noisy.ImposeRotationalSumRules(symmetry).Compact,
                .. noisy.ImposeRotationalSumRules(symmetry, huang: false).Compact,
                .. noisy.ImposeRotationalSumRules(symmetry, cutoff: 4.4).Compact,
            ];
        });

    [TestCaseSource(nameof(Lattices))]
    public void RotationalSumRules_WithoutSymmetry_FollowTheCell(string lattice) =>
        Compare(lattice, (cells, _, _) =>
            [.. Samples.NoisyHarmonic(cells).ImposeRotationalSumRules(CrystalSymmetry.None(cells)).Compact]
        );

    [TestCaseSource(nameof(Lattices))]
    public void SecondOrder_FollowsTheCell(string lattice) => Compare(lattice, (cells, symmetry, exact) =>
        {
            var data = Samples.WithForces(
                SystematicDisplacements.Generate(cells, symmetry),
                Samples.NoisyHarmonic(exact)
            );
            return
            [
                .. FiniteDifferences.Harmonic(cells, symmetry, data).Compact,
                .. ForceConstantFit.Harmonic(cells, symmetry, data).Harmonic.Compact,
            ];
        });

    [TestCaseSource(nameof(Lattices))]
    public void ThirdOrder_FollowsTheCell(string lattice) =>
        Compare(
            lattice,
            (cells, symmetry, exact) =>
            {
                var cubic = Samples.NoisyCubic(exact);
                var harmonic = Samples.NoisyHarmonic(exact).Project(CrystalSymmetry.OfSupercell(exact));
                var pairs = Samples.WithForces(PairDisplacements.Generate(cells, symmetry), harmonic, cubic);
                var random = RandomDisplacements.Generate(cells.Supercell.Count, new(150, Distance: 0.1));
                return
                [
                    .. FiniteDifferences.Cubic(cells, symmetry, pairs).Compact,
                    .. cubic.Project(symmetry).Compact,
                    .. ForceConstantFit
                        .HarmonicAndCubic(cells, symmetry, Samples.WithForces(random, harmonic, cubic))
                        .Cubic!.Compact,
                ];
            },
            small: true
        );

    // Central springs at rest obey every sum rule, and these end within the supercell.
    [Test]
    public void InvariantSheet_KeepsItsConstants_AtAnyRounding([Range(4, 10)] int decimals, [Values] bool isTilted)
    {
        var vectors = Lattice.FromParameters(new(2.5041234567, 2.5041234567, 15), new(90, 90, 120)).Vectors;
        if (isTilted)
            vectors *= new Mat3(new(0.6, 0, 0.8), new(0, 1, 0), new(-0.8, 0, 0.6));
        var sheet = Structures.Make(vectors, ("B", new(1.0 / 3, 2.0 / 3, 0.5)), ("N", new(2.0 / 3, 1.0 / 3, 0.5)));
        var size = IntMat3.Diagonal(4, 4, 1);
        var exact = SpringCrystals.Constants(new(sheet, size, Mat3.Identity), cutoff: 3);
        var (cells, symmetry) = Samples.WithSymmetry(new(sheet.Rounded(decimals), size, Mat3.Identity));
        var imposed = HarmonicConstants.FromCompact(cells, exact.Compact).ImposeRotationalSumRules(symmetry);
        Assert.That(Change(exact.Compact, imposed.Compact), Is.LessThan(Sensitivity * Math.Pow(10, -decimals)));
    }

    [Test]
    public void FlatSheet_GetsNoConditionFromTheNoiseInItsHeight([Values(1e-8, 1e-6, 1e-4)] double noise)
    {
        var sheet = Structures.Make(
            Lattice.FromParameters(new(3, 3.7, 15), new(90, 90, 100)).Vectors,
            ("B", new(0, 0, 0.5)),
            ("N", new(0.4, 0.45, 0.5))
        );
        static HarmonicConstants Imposed(Crystal crystal)
        {
            var cells = new CellSet(crystal, IntMat3.Diagonal(3, 3, 1), Mat3.Identity);
            return Samples.NoisyHarmonic(cells).ImposeRotationalSumRules(CrystalSymmetry.None(cells), cutoff: 4);
        }

        Assert.That(
            Change(Imposed(sheet).Compact, Imposed(sheet.Shaken(noise, 1)).Compact),
            Is.LessThan(Sensitivity * noise)
        );
    }

    [TestCaseSource(nameof(Lattices))]
    public void RotationalSumRules_HoldAfterwards(string lattice)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var (cells, symmetry) = Samples.WithSymmetry(
                new(BravaisCrystals.Make(lattice, seed), BravaisCrystals.Supercell(lattice, seed), Mat3.Identity)
            );
            var imposed = Samples.NoisyHarmonic(cells).ImposeRotationalSumRules(symmetry);
            var (bornHuang, huang) = imposed.RotationalViolation();
            Assert.That(new[] { bornHuang, huang, imposed.Drift() }, Has.All.LessThan(1e-9), $"seed {seed}");
        }
    }

    // The cutoff is the lattice constant, which rounding puts on either side of the six neighbours at that distance.
    [Test]
    public void CutoffOnAShell_TreatsItAsInTheExactCell([Range(6, 10)] int decimals)
    {
        var crystal = BravaisCrystals.Make("hP", 1);
        double cutoff = crystal.Lattice.Lengths.X;
        double[] Results(Crystal cell)
        {
            var (cells, symmetry) = Samples.WithSymmetry(new(cell, IntMat3.Diagonal(3, 3, 1), Mat3.Identity, 1e-4));
            var harmonic = Samples.NoisyHarmonic(cells);
            var pairs = PairDisplacements.Generate(cells, symmetry).Within(cells, cutoff);
            var cubic = Samples.NoisyCubic(cells);
            return
            [
                .. harmonic.CutOff(cutoff).Compact,
                .. harmonic.Project(symmetry, cutoff).Compact,
                .. cubic.CutOff(cutoff).Compact,
                .. FiniteDifferences
                    .Cubic(cells, symmetry, Samples.WithForces(pairs, harmonic.Project(symmetry), cubic), cutoff)
                    .Compact,
            ];
        }

        Assert.That(
            Change(Results(crystal), Results(crystal.Rounded(decimals))),
            Is.LessThan(Sensitivity * Math.Pow(10, -decimals))
        );
    }

    // The moves lie in the basal plane of a turned hexagonal cell, and only rounding takes their images out of it.
    [Test]
    public void MovesInOnePlane_AreRefused_AtAnyRounding([Range(4, 10)] int decimals)
    {
        var exact = BravaisCrystals.Make("hP", 1);
        var (cells, symmetry) = Samples.WithSymmetry(
            new(exact.Rounded(decimals), IntMat3.Diagonal(2, 2, 1), Mat3.Identity, tolerance: 2e-3)
        );
        var move = 0.003 * exact.Lattice.Vectors.Row0;
        var moves = new DisplacementSet(
            cells.Supercell.Count,
            [.. cells.Representatives.Select(atom => new DisplacedCell([new(atom, move)]))]
        );
        var data = ((IForceModel)new CentralSprings(cells.Supercell, 4.5, 2)).Evaluate(cells.Supercell, moves);
        Assert.That(() => FiniteDifferences.Harmonic(cells, symmetry, data), Throws.TypeOf<RefusalException>());
        Assert.That(() => ForceConstantFit.Harmonic(cells, symmetry, data), Throws.TypeOf<RefusalException>());
    }

    private static void Compare(
        string lattice,
        Func<CellSet, CrystalSymmetry, CellSet, double[]> solve,
        bool small = false
    )
    {
        for (int seed = 0; seed < (small ? 1 : Seeds); seed++)
        {
            int sample = seed + 3 * Lattices.ToList().IndexOf(lattice);
            var crystal = BravaisCrystals.Make(lattice, sample);

            // Small is the sheared supercell of a sheet, which has three cells.
            var matrix = small
                ? BravaisCrystals.Supercell("mp", 3 * sample + 2)
                : BravaisCrystals.Supercell(lattice, sample);
            int decimals = 4 + sample % 7;
            double error = Math.Pow(10, -decimals);
            double tolerance = Math.Max(CellSet.DefaultTolerance, 30 * error);
            var exact = new CellSet(crystal, matrix, Mat3.Identity, tolerance);
            var exactSymmetry = CrystalSymmetry.OfSupercell(exact);
            double[] expected = solve(exact, exactSymmetry, exact);
            foreach (var spoilt in new[] { crystal.Rounded(decimals), crystal.Shaken(error, sample) })
            {
                var cells = new CellSet(spoilt, matrix, Mat3.Identity, tolerance);
                var symmetry = CrystalSymmetry.OfSupercell(cells);
                string name = $"sample {sample}, {decimals} decimals";
                Assert.That(symmetry.Rotations, Is.EquivalentTo(exactSymmetry.Rotations), name);
                Assert.That(Change(expected, solve(cells, symmetry, exact)), Is.LessThan(Sensitivity * error), name);
            }
        }
    }

    private static double Change(ReadOnlySpan<double> expected, ReadOnlySpan<double> found) =>
        Samples.Difference(expected, found) / expected.ToArray().Max(Math.Abs);
}
