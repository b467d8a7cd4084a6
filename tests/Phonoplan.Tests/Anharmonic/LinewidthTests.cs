using System.Numerics;
using System.Runtime.InteropServices;
using CsCheck;
using Phonoplan.Anharmonic;
using Phonoplan.Anharmonic.Kernels;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using static Phonoplan.Testing.AnharmonicCrystal;

namespace Phonoplan.Tests.Anharmonic;

public class LinewidthTests
{
    // The dipole sum is cut off, so D(q + G) equals D(q) only to about 1e-9; the plain version does not bring q₂ into the first zone.
    private const double Periodicity = 1e-6;

    private static readonly ScatteringConditions Room = new([300]);

    [TestCase(4, 0, 0, 0, 3, 0, 0, 0, 2)]
    [TestCase(17, 0, 0, 0, 1, 0, 0, 0, 2)]
    [TestCase(2, 1, 0, -1, 2, 1, 0, 1, 3)]
    public void Strengths_MatchThePlainSum(params int[] matrix)
    {
        var grid = QGrid.Generalised(Triclinic.Dynamics.Primitive.Lattice, IntMat3.From(matrix));
        var (phonons, plain) = (Triclinic.On(grid), new PlainScattering(Triclinic, grid));
        var point = phonons.Mesh.Points[^2];
        var strengths = phonons.StrengthsAt(point);
        Assert.That(strengths.Weights.Sum(), Is.EqualTo(grid.Count));
        for (int t = 1; t < strengths.Weights.Length; t += 2)
        {
            var q1 = phonons.Mesh.PointAt(strengths.Points[t].First).Q;
            Near.Values(
                strengths.Values.Slice(729 * t, 729),
                plain.Strengths(point.Q, q1, -point.Q - q1).Cast<double>(),
                Periodicity
            );
        }
    }

    [Test]
    public void Linewidths_MatchThePlainSum([Values(null, 0.4)] double? sigma, [Values] bool isOnMesh)
    {
        // Without the dipole sum nothing but rounding separates the two.
        var crystal = Triclinic with { Dynamics = new(Triclinic.Dynamics.Constants) };
        var (phonons, q) = (
            crystal.On(new Int3(3, 3, 2)),
            isOnMesh ? new Vec3(1.0 / 3, -1.0 / 3, 0.5) : new(0.13, 0.71, -0.2)
        );
        var widths = phonons.LinewidthsAt(q, new([300], sigma is { } width ? Broadening.Gaussian(width) : default));
        Near.Values(
            widths.Total,
            new PlainScattering(crystal, phonons.Mesh.Reduced.Grid).Linewidths(q, 300, sigma),
            1e-10
        );
    }

    [Test]
    public void TetrahedronWeights_MatchTheSortedFormulas_AlsoWhereVerticesAreEqual()
    {
        var grid = QGrid.GammaCentred(Silicon.Dynamics.Primitive.Lattice, new(3, 3, 3));
        var (zone, around, finder) = (
            new ZoneGrid(grid.Reduce([])),
            Tetrahedra.AroundPoint(grid),
            new ResonanceFinder(1, Broadening.Tetrahedra)
        );
        Gen.Select(Gen.Int[0, 4].Array[27], Gen.Double[0, 4])
            .ForSeeded(
                (levels, level) =>
                {
                    if (Math.Abs(level - Math.Round(level)) < 1e-6)
                        return;
                    var band = new Modes([.. new Vec3[27]], 1, new() { Eigenvectors = true });
                    Array.Copy(levels, band.FrequencyTable, 27);
                    finder.Aim([level]);
                    finder.SearchElastic(new(zone, band, primitive: null, cutoff: 0), 0);
                    double expected = around
                        .Select(step => (double)levels[grid.IndexOf(step)])
                        .Chunk(4)
                        .Sum(f =>
                        {
                            var corners = new double[4];
                            if (level > f.Min() && level < f.Max())
                                new Tetrahedron(f[0], f[1], f[2], f[3]).Delta(level, corners);
                            return corners[0] / 6;
                        });
                    Assert.That(finder.Weights.ToArray().Sum(), Is.EqualTo(expected).Within(1e-13)); // Rounding in 24 terms of order 1.
                },
                count: 300
            );
    }

    [Test]
    public void ReducedTriplets_GiveWhatAllTripletsGive([Values(4, 5)] int divisions)
    {
        ThreePhonons reduced = Silicon.On(divisions),
            whole = Silicon.On(divisions, new() { ReduceTriplets = false });
        foreach (var point in reduced.Mesh.Points)
        {
            Linewidths few = reduced.LinewidthsAt(point.Q, Room),
                all = whole.LinewidthsAt(point.Q, Room);
            Assert.That(reduced.Mesh.TripletCount(point), Is.LessThan(0.6 * whole.Mesh.TripletCount(point)));
            Near.Values(few.Total.Concat(few.Normal!), all.Total.Concat(all.Normal!), 1e-6); // The acoustic modes at Γ are zero to 1e-7 THz.
        }
    }

    [Test]
    public void AtGamma_EveryProcessIsNormal_AndAtTheZoneEdgeSomeAreNot()
    {
        var phonons = Silicon.On(6);
        Linewidths centre = phonons.LinewidthsAt(default(Vec3), Room),
            edge = phonons.LinewidthsAt(new Vec3(0.5, 0, 0), Room);
        Near.Values(centre.Normal!, centre.Total, 1e-14);
        Assert.That(edge.Normal!.Value.Sum() / edge.Total.Sum(), Is.InRange(0.1, 0.9));
    }

    [Test]
    public void Results_DoNotDependOnTheBasisOfDegenerateModes()
    {
        var (phonons, options) = (Silicon.On(6), new TransportOptions { MassVariances = [2e-4, 2e-4] });
        double[] Solve() =>
            ThermalConductivity.Lbte(phonons, Room, options) is var result
                ?
                [
                    .. result.Carriers.SelectMany(point => point.Linewidths.Total.Concat(point.Isotope)),
                    1e-4 * result.Kappa(0).Trace,
                ]
                : [];
        var (before, random, mixed) = (Solve(), new Random(3), 0);
        for (int point = 0; point < phonons.Mesh.Count; point++)
        {
            var amplitudes = MemoryMarshal.CreateSpan(
                ref MemoryMarshal.GetReference(phonons.Mesh.Modes.Amplitudes(point)),
                36
            );
            for (int band = 0; band < 5; band++)
            {
                if (phonons.Mesh.Modes.DegenerateSet(point, band).End == band + 1)
                    continue;
                var (angle, twist) = (random.NextDouble(), Complex.FromPolarCoordinates(1, 6 * random.NextDouble()));
                for (int k = 6 * band; k < 6 * band + 6; k++, mixed++)
                    (amplitudes[k], amplitudes[k + 6]) = (
                        Math.Cos(angle) * amplitudes[k] + Math.Sin(angle) * twist * amplitudes[k + 6],
                        Math.Cos(angle) * twist * amplitudes[k + 6] - Math.Sin(angle) * amplitudes[k]
                    );
            }
        }

        Assert.That(mixed, Is.GreaterThan(500));
        Near.Values(Solve(), before, 1e-9); // Rounding, and the tolerance of the solver.
    }

    [Test]
    public void Results_AreTheSameBitForBit_OnAnyNumberOfThreads()
    {
        static double[] Solve(int threads)
        {
            Workers.Count = threads;
            var phonons = Triclinic.On(3);
            var result = ThermalConductivity.Lbte(
                phonons,
                new([200, 300], Broadening.Gaussian(0.5)),
                new() { Coherence = CoherenceModel.Smm19 }
            );
            return
            [
                .. result.Carriers.SelectMany(point => point.Linewidths.Total),
                .. result.Kappa(1).ToArray(),
                .. SelfEnergy.Real(phonons, default, [1, 5], Room).Values,
            ];
        }

        Assert.That(Task.Run(() => Solve(5)).Result, Is.EqualTo(Task.Run(() => Solve(1)).Result));
    }

    [Test]
    public void HotCrystal_ReachesTheClassicalLimit()
    {
        var (phonons, q) = (Silicon.On(5), new Vec3(0.2, 0.4, 0));
        var classical = phonons.LinewidthsAt(q, new([1e5, 100]) { IsClassical = true }).Total;
        Near.Values(phonons.LinewidthsAt(q, new([1e5])).Total, classical[..6], 1e-4); // The next term is x²/12 < 1e-5 of each occupation.
        Near.Values(classical[6..].Select(width => 1000 * width), classical[..6], 1e-12);
    }

    [Test]
    public void AtZeroKelvin_TheLowestBranchCannotDecay_ButTheHighestDoes()
    {
        var widths = Silicon.On(6).LinewidthsAt(new Vec3(0.5, 0, 0), new([0]));
        Assert.That(widths[0, 0], Is.LessThan(1e-3 * widths[0, 5]));
    }

    [Test]
    public void DirectionAtGamma_SplitsTheModes_AndKeepsOnlyItsOwnSymmetry()
    {
        var (springs, direction) = (SpringCrystals.RockSalt(), new Vec3(0.3, 0.1, 0));
        var salt = WithRandomCubic(springs.Polar());
        salt = salt with
        {
            Cubic = Phonoplan.ForceConstants.Symmetrisation.Project(
                salt.Cubic,
                Phonoplan.Symmetry.CrystalSymmetry.OfSupercell(springs.Cells)
            ),
        };
        var conditions = new ScatteringConditions([300], Broadening.Gaussian(1));
        var reduced = salt.On(3, new() { GammaDirection = direction }).LinewidthsAt(default(Vec3), conditions);
        Assert.That(reduced.Frequencies[5] - reduced.Frequencies[4], Is.GreaterThan(0.1));
        Near.Values(
            reduced.Total,
            salt.On(3, new() { GammaDirection = direction, ReduceTriplets = false })
                .LinewidthsAt(default(Vec3), conditions)
                .Total,
            Periodicity
        );
    }

    [Test]
    public void IsotopeScattering_InACubicElement_IsTamurasMultipleOfTheDensityOfStates()
    {
        var (mesh, q, sigma) = (Silicon.On(5).Mesh, new Vec3(0.2, 0.4, 0), 0.5);
        var variances = ElasticScattering.NaturalMassVariances(mesh.Primitive);
        double[] all =
        [
            .. Enumerable
                .Range(0, mesh.Count)
                .SelectMany(point => mesh.Modes.Frequencies(point).ToArray())
                .Where(nu => nu > 0.01),
        ];
        double Density(double nu) =>
            all.Sum(other => Math.Exp(-Math.Pow((nu - other) / sigma, 2) / 2))
            / (sigma * Math.Sqrt(2 * Math.PI) * mesh.Count);
        Assert.That(variances[0], Is.EqualTo(2.01e-4).Within(1e-6));
        Near.Values(
            ElasticScattering.Isotope(mesh, q, variances, Broadening.Gaussian(sigma)),
            mesh.ModesAt(q).Frequencies(0).ToArray().Select(nu => Math.PI / 24 * variances[0] * nu * nu * Density(nu)),
            1e-10
        );
    }

    [Test]
    public void ImpossibleRequests_AreRefused()
    {
        var lattice = Silicon.Dynamics.Primitive.Lattice;
        Assert.That(
            () => Silicon.On(QGrid.MonkhorstPack(lattice, new(4, 4, 4))),
            Throws.TypeOf<RefusalException>().With.Message.Contains("shifted")
        );
        Assert.That(() => Silicon.On(999), Throws.TypeOf<RefusalException>().With.Message.Contains("coarser"));
        Assert.That(
            () => new ThreePhonons(Silicon.On(2).Mesh, Triclinic.Cubic),
            Throws.TypeOf<RefusalException>().With.Message.Contains("primitive cells")
        );
        Assert.That(
            () => Silicon.On(2).LinewidthsAt(default(Vec3), new([-1])),
            Throws.TypeOf<RefusalException>().With.Message.Contains("temperature")
        );
    }
}
