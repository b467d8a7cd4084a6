using System.Numerics;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Harmonic;

public class DynamicalMatrixTests
{
    // Elements are below 1 eV/(Å²·amu), and sums have a few hundred terms.
    private const double Rounding = 1e-13;
    private static readonly HarmonicConstants Triclinic = SpringCrystals.Triclinic(),
        RockSalt = SpringCrystals.RockSalt();
    private static readonly Vec3 General = new(0.11, -0.27, 0.34);

    private static int[] Widths => [1, Vector<double>.Count, 8];

    [Test]
    public void Kernels_MatchThePlainSums(
        [Values(null, NacMethod.GonzeLee, NacMethod.Wang)] NacMethod? method,
        [Values] bool cubic
    )
    {
        var constants = cubic ? RockSalt : Triclinic;
        var dynamical = method is null ? new(constants) : constants.Polar(method.Value);
        var expected = method switch
        {
            null => PlainDynamicalMatrix.Analytic(constants, General),
            NacMethod.Wang => PlainDynamicalMatrix.Wang(constants, dynamical.Born!, General),
            _ => PlainDynamicalMatrix.GonzeLee(constants, dynamical.Born!, General),
        };
        foreach (int width in Widths)
            Assert.That(
                Distance(dynamical.Terms.Matrices([default, General], null, -1, width)[expected.Length..], expected),
                Is.LessThan(Rounding)
            );
    }

    [Test]
    public void SimpleCubicSprings_HaveTheDispersionOfAChain()
    {
        var dynamical = new DynamicalMatrix(SpringCrystals.SimpleCubic(), frequencyScale: 2);
        double top =
            2
            * Units.TerahertzPerRootEigenvalue
            * Math.Sqrt(4 * SpringCrystals.Stiffness / dynamical.Primitive.Atoms[0].Mass);
        var modes = dynamical.Solve([General], new() { Velocities = true });
        for (int axis = 0; axis < 3; axis++)
        {
            var velocity =
                Math.Sign(General[axis])
                * top
                * Math.PI
                * SpringCrystals.Spacing
                * double.CosPi(General[axis])
                * Vec3.Unit(axis);
            Assert.That(
                modes.Frequencies(0)[axis],
                Is.EqualTo(top * Math.Abs(double.SinPi(General[axis]))).Within(1e-10)
            );
            Assert.That((modes.Velocities(0)[axis] - velocity).MaxAbs, Is.LessThan(1e-9));
        }
    }

    [Test]
    public void Correction_VanishesAtCommensuratePoints([Values] NacMethod method)
    {
        var (polar, plain) = (Triclinic.Polar(method), new DynamicalMatrix(Triclinic));
        double tolerance = method == NacMethod.Wang ? Rounding : 1e-7; // The truncated sum differs between opposite faces of the zone.
        foreach (var q in CommensuratePoints.Of(Triclinic.Cells))
            Assert.That(Distance(polar.At(q), plain.At(q)), Is.LessThan(tolerance));
    }

    [Test]
    public void LoToSplitting_IsThatOfTheMacroscopicFieldInEveryZone(
        [Values] NacMethod method,
        [Values(0, 1, -7)] int zone
    )
    {
        var dynamical = RockSalt.Polar(method);
        var (born, cell) = (dynamical.Born!, dynamical.Primitive);
        double expected =
            4
            * Math.PI
            * born.CoulombFactor
            * Math.Pow(born.Charges[0][0, 0], 2)
            / (born.Dielectric[0, 0] * cell.Lattice.Volume)
            * (1 / cell.Atoms[0].Mass + 1 / cell.Atoms[1].Mass)
            * Math.Pow(Units.TerahertzPerRootEigenvalue, 2);
        double[] split =
        [
            .. dynamical.Solve([new(zone, 2 * zone, 0)], new() { GammaDirection = General }).Frequencies(0),
        ];
        double[] whole = [.. dynamical.Solve([new(zone, 2 * zone, 0)]).Frequencies(0)];
        Assert.That(split[5] * split[5] - split[4] * split[4], Is.EqualTo(expected).Within(1e-9));
        Assert.That(split[..3], Is.All.EqualTo(0).Within(1e-5)); // The root of a rounding error.
        Assert.That(whole[5], Is.EqualTo(split[4]).Within(1e-10));
    }

    [Test]
    public void Eigenvectors_BelongToTheMatrixOfTheZoneAskedFor()
    {
        var (dynamical, q) = (Triclinic.Polar(), General + new Vec3(2, -1, 1));
        var (modes, matrix) = (dynamical.Solve([q], new() { Eigenvectors = true }), dynamical.At(q));
        for (int band = 0; band < 9; band++)
        {
            double eigenvalue = Math.Pow(modes.Frequencies(0)[band] / Units.TerahertzPerRootEigenvalue, 2);
            Complex[] vector = [.. modes.Eigenvector(0, band)];
            Complex[] image = [.. matrix.Chunk(9).Select(row => ComplexVectors.Dot(row, vector))];
            Assert.That(Distance(image, [.. vector.Select(x => eigenvalue * x)]), Is.LessThan(Rounding));
        }

        // Without charges, moving q home and back must change nothing.
        var neutral = new DynamicalMatrix(Triclinic, dynamical.Born! with { CoulombFactor = 0 });
        Assert.That(Distance(neutral.At(q), PlainDynamicalMatrix.Analytic(Triclinic, q)), Is.LessThan(Rounding));
    }

    [Test]
    public void Velocities_AreTheSlopesOfTheFrequencies([Values] NacMethod method)
    {
        var dynamical = Triclinic.Polar(method);
        var velocities = dynamical.Solve([General], new() { Velocities = true }).Velocities(0).ToArray();
        for (int axis = 0; axis < 3; axis++)
            Assert.That(
                velocities.Select(v => v[axis]),
                Is.EqualTo(Slopes(dynamical, General, Vec3.Unit(axis), -1e-6, 1e-6)).Within(1e-5)
            ); // Central differences.
    }

    [Test]
    public void DegenerateModes_GetTheSlopesOfTheBranchesThatLeaveThem()
    {
        // Along a three-fold axis the transverse pairs split linearly as q leaves it.
        var (dynamical, q, step) = (RockSalt.Polar(), new Vec3(0.2, 0.2, 0.2), new Vec3(1, -0.3, 0.1));
        var unit = step * dynamical.Primitive.Lattice.Reciprocal;
        unit /= unit.Length;
        var velocities = dynamical
            .Solve([q], new() { Velocities = true, VelocityDirection = step })
            .Velocities(0)
            .ToArray();
        Assert.That(velocities.Select(unit.Dot), Is.EqualTo(Slopes(dynamical, q, unit, 0, 1e-8)).Within(1e-4)); // One-sided differences.
        Assert.That(velocities[1].Dot(unit) - velocities[0].Dot(unit), Is.GreaterThan(0.1));

        var symmetric = dynamical.Solve(
            [q],
            new() { Velocities = true, Rotations = CrystalSymmetry.Find(dynamical.Primitive).Rotations }
        );
        Assert.That(symmetric.Velocities(0).ToArray().Select(v => v.Cross(new(1, 1, 1)).Length), Is.All.LessThan(1e-9));
    }

    [Test]
    public void Symmetrise_GivesNeutralChargesOfTheSiteSymmetry()
    {
        var born = SpringCrystals.Born(Structures.Wurtzite());
        Assert.That(born.Charges.Aggregate((a, b) => a + b).MaxAbs, Is.LessThan(1e-14));
        Assert.That((born.Charges[1] - Mat3.Diagonal(1.05, 1.05, 0.9)).MaxAbs, Is.LessThan(1e-14));
        Assert.That((born.Dielectric - Mat3.Diagonal(3.2, 3.2, 2.8)).MaxAbs, Is.LessThan(1e-14));
    }

    [Test]
    public void ImpossibleInput_IsRefused()
    {
        var born = SpringCrystals.Born(RockSalt.Cells.Primitive);
        Assert.Throws<RefusalException>(() => _ = new DynamicalMatrix(Triclinic, born));
        Assert.Throws<RefusalException>(() =>
            _ = new DynamicalMatrix(RockSalt, born with { Dielectric = Mat3.Diagonal(1, -1, -1) })
        );
        Assert.Throws<RefusalException>(() =>
            _ = new DynamicalMatrix(
                HarmonicConstants.FromCompact(RockSalt.Cells, [double.NaN, .. RockSalt.Compact[1..]])
            )
        );
        Assert.Throws<RefusalException>(() => new DynamicalMatrix(RockSalt).Solve([new(0, double.NaN, 0)]));
    }

    // It runs on a thread of its own, where an exception would end the process.
    [Test]
    public Task WarmUp_RunsToItsEnd() => Assert.DoesNotThrowAsync(() => Task.Run(KernelWarmUp.Run));

    private static double Distance(Complex[] a, Complex[] b) => a.Zip(b, (x, y) => Complex.Abs(x - y)).Max();

    private static double[] Slopes(DynamicalMatrix dynamical, Vec3 q, Vec3 cartesian, double from, double to)
    {
        var step = dynamical.Primitive.Lattice.Vectors * cartesian;
        var modes = dynamical.Solve([q + from * step, q + to * step]);
        return
        [
            .. Enumerable
                .Range(0, modes.BandCount)
                .Select(band => (modes.Frequencies(1)[band] - modes.Frequencies(0)[band]) / (to - from)),
        ];
    }
}
