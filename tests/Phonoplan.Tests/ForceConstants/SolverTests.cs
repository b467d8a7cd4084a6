using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.ForceConstants;

public class SolverTests
{
    // Forces from an exact Taylor series, with constants of order one: only rounding and the fit's stopping rule (1e-11) remain.
    private const double Exact = 1e-9,
        ExactCubic = 1e-6;

    [Test]
    public void HarmonicForces_GiveBackTheirConstantsByEveryRoute(
        [ValueSource(typeof(Samples), nameof(Samples.Names))] string name
    )
    {
        var (cells, symmetry) = Samples.Of(name);
        var known = Samples.NoisyHarmonic(cells).Project(symmetry);
        var systematic = Samples.WithForces(SystematicDisplacements.Generate(cells, symmetry), known);
        var random = Samples.WithForces(
            RandomDisplacements.Generate(
                cells.Supercell.Count,
                new(RandomDisplacements.EstimateCount(cells, symmetry, 2))
            ),
            known
        );
        HarmonicConstants[] found =
        [
            FiniteDifferences.Harmonic(cells, symmetry, systematic),
            ForceConstantFit.Harmonic(cells, symmetry, systematic).Harmonic,
            ForceConstantFit.Harmonic(cells, symmetry, random).Harmonic,
        ];
        Assert.That(
            found.Select(constants => Samples.Difference(constants.Compact, known.Compact)),
            Has.All.LessThan(Exact)
        );
    }

    [Test]
    public void CubicForces_GiveBackTheirConstantsByEveryRoute(
        [ValueSource(typeof(Samples), nameof(Samples.Names))] string name
    )
    {
        var (cells, symmetry) = Samples.Of(name);
        var (harmonic, cubic) = (
            Samples.NoisyHarmonic(cells).Project(symmetry),
            Samples.NoisyCubic(cells).Project(symmetry)
        );
        var pairs = Samples.WithForces(PairDisplacements.Generate(cells, symmetry), harmonic, cubic);
        var random = RandomDisplacements.Generate(
            cells.Supercell.Count,
            new(RandomDisplacements.EstimateCount(cells, symmetry, 3), Distance: 0.03)
        );
        var fit = ForceConstantFit.HarmonicAndCubic(cells, symmetry, Samples.WithForces(random, harmonic, cubic));
        CubicConstants[] found =
        [
            FiniteDifferences.Cubic(cells, symmetry, pairs),
            ForceConstantFit.HarmonicAndCubic(cells, symmetry, pairs).Cubic!,
            fit.Cubic!,
        ];
        Assert.That(
            found.Select(constants => Samples.Difference(constants.Compact, cubic.Compact)),
            Has.All.LessThan(ExactCubic)
        );
        Assert.That(Samples.Difference(fit.Harmonic.Compact, harmonic.Compact), Is.LessThan(Exact));
        Assert.That(fit.RmsResidual, Is.LessThan(Exact * fit.RmsForce));
    }

    [Test]
    public void ShortRangedConstants_ComeBackFromFewerSupercellsWithACutoff()
    {
        var (cells, symmetry) = Samples.Of("hexagonal");
        var (harmonic, cubic) = (
            Samples.NoisyHarmonic(cells).Project(symmetry, 4),
            Samples.NoisyCubic(cells).Project(symmetry, 3.2)
        );
        var random = Samples.WithForces(
            RandomDisplacements.Generate(36, new(RandomDisplacements.EstimateCount(cells, symmetry, 3, 3.2))),
            harmonic,
            cubic
        );
        var pairs = Samples.WithForces(PairDisplacements.Generate(cells, symmetry).Within(cells, 3.2), harmonic, cubic);
        CubicConstants[] found =
        [
            ForceConstantFit.HarmonicAndCubic(cells, symmetry, random, 3.2, 4).Cubic!,
            FiniteDifferences.Cubic(cells, symmetry, pairs, 3.2),
        ];
        Assert.That(
            found.Select(constants => Samples.Difference(constants.Compact, cubic.Compact)),
            Has.All.LessThan(ExactCubic)
        );
    }

    [Test]
    public void FitToNoise_LeavesAMisfitOrthogonalToAnyInvariantConstants([Values] bool systematic)
    {
        var (cells, symmetry) = Samples.Of("wurtzite");
        var set = systematic
            ? SystematicDisplacements.Generate(cells, symmetry)
            : RandomDisplacements.Generate(12, new(5));
        var random = new Random(2);
        Vec3 Noise(int atom) => new(random.NextDouble(), random.NextDouble(), random.NextDouble());
        var data = set with
        {
            Cells = [.. set.Cells.Select(cell => cell with { Forces = [.. Enumerable.Range(0, 12).Select(Noise)] })],
        };
        IEnumerable<Vec3> Forces(HarmonicConstants constants) =>
            Samples.WithForces(set, constants).Cells.SelectMany(cell => cell.Forces);
        var misfit = data
            .Cells.SelectMany(cell => cell.Forces)
            .Zip(Forces(ForceConstantFit.Harmonic(cells, symmetry, data).Harmonic), (f, g) => f - g);
        Assert.That(
            misfit.Zip(Forces(Samples.NoisyHarmonic(cells).Project(symmetry)), (r, f) => r.Dot(f)).Sum(),
            Is.Zero.Within(Exact)
        );
    }

    [Test]
    public void Springs_HaveTheAnalyticConstants()
    {
        var (cells, symmetry) = Samples.Of("silicon");
        IForceModel springs = new CentralSprings(cells.Supercell, cutoff: 2.5, stiffness: 6);
        var found = ForceConstantFit
            .Harmonic(
                cells,
                symmetry,
                springs.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry))
            )
            .Harmonic;
        Assert.That((found[0, 0] - 8 * Mat3.Identity).MaxAbs, Is.LessThan(Exact)); // Four bonds give 4k/3.
        Assert.That((found[0, 8] + 2 * Mat3.Outer(new(1, 1, 1), new(1, 1, 1))).MaxAbs, Is.LessThan(Exact)); // −k e eᵀ along [111].
    }

    [Test]
    public void MissingDirection_IsRefusedByBothRoutes()
    {
        var (cells, symmetry) = Samples.Of("hexagonal");
        var set = SystematicDisplacements.Generate(cells, symmetry, new(Diagonal: false));
        var inPlane = Samples.WithForces(
            set with
            {
                Cells = set.Cells.RemoveAll(cell => cell.Moves[0].Vector.Z != 0),
            },
            Samples.NoisyHarmonic(cells)
        );
        Assert.That(
            () => FiniteDifferences.Harmonic(cells, symmetry, inPlane),
            Throws.TypeOf<RefusalException>().With.Message.Contains("cannot determine")
        );
        Assert.That(
            () => ForceConstantFit.Harmonic(cells, symmetry, inPlane),
            Throws.TypeOf<RefusalException>().With.Message.Contains("cannot determine")
        );
    }

    [Test]
    public void Refusal_ComesExactlyWhenTheEquationsAreTooFew()
    {
        // Without symmetry or repeats, Φ is any symmetric matrix on the 3N − 3 = 6 internal coordinates: five supercells leave one number unseen.
        var cells = new CellSet(Structures.Triclinic(), IntMat3.Identity, Mat3.Identity);
        var known = Samples.NoisyHarmonic(cells).Symmetrise();
        FitResult Fit(int count) =>
            ForceConstantFit.Harmonic(
                cells,
                CrystalSymmetry.None(cells),
                Samples.WithForces(RandomDisplacements.Generate(3, new(count)), known)
            );
        Assert.Throws<RefusalException>(() => Fit(5));
        Assert.That(Samples.Difference(Fit(6).Harmonic.Compact, known.Compact), Is.LessThan(1e-7)); // A square system is poorly conditioned.
    }

    [Test]
    public void SingleDisplacements_CannotDetermineTheThirdOrder()
    {
        var (cells, symmetry) = Samples.Of("silicon");
        var data = Samples.WithForces(SystematicDisplacements.Generate(cells, symmetry), Samples.NoisyHarmonic(cells));
        Assert.Throws<RefusalException>(() => ForceConstantFit.HarmonicAndCubic(cells, symmetry, data));
        Assert.Throws<RefusalException>(() => FiniteDifferences.Cubic(cells, symmetry, data));
    }

    [Test]
    public void WhereSymmetryLeavesNothingFree_TheConstantsAreZero([Values(1, 2)] int repeats)
    {
        var (cells, symmetry) = Samples.WithSymmetry(
            new(Structures.Make(3 * Mat3.Identity, ("Po", default)), IntMat3.Diagonal(repeats, 1, 1), Mat3.Identity)
        );
        var data = ((IForceModel)PairPotential.Morse(1, 1, 3, 5)).Evaluate(
            cells.Supercell,
            RandomDisplacements.Generate(repeats, new(6))
        );
        Assert.That(
            ForceConstantFit.HarmonicAndCubic(cells, symmetry, data).Cubic!.Compact.ToArray(),
            Has.All.Zero.Within(Exact)
        );
        Assert.That(
            () => ForceConstantFit.Harmonic(cells, symmetry, data, cutoff: 0.5),
            Throws.TypeOf<RefusalException>().With.Message.Contains("no two atoms")
        );
    }

    [Test]
    public void Fit_DoesNotDependOnTheThreadCount()
    {
        var (cells, symmetry) = Samples.Of("silicon");
        var data = ((IForceModel)StillingerWeber.Silicon).Evaluate(
            cells.Supercell,
            RandomDisplacements.Generate(16, new(40))
        );
        double[] Fit(int threads) =>
            Task.Run(() =>
            {
                Workers.Count = threads;
                return ForceConstantFit.HarmonicAndCubic(cells, symmetry, data).Cubic!.Compact.ToArray();
            }).Result;
        Assert.That(Fit(1), Is.EqualTo(Fit(3)));
    }
}
