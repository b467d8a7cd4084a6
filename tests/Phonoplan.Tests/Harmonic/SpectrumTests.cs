using MathNet.Numerics.Distributions;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Harmonic;

public class SpectrumTests
{
    private static readonly DynamicalMatrix Chains = new(SpringCrystals.SimpleCubic()),
        Wurtzite = SpringCrystals.Wurtzite().Polar();

    [Test]
    public void TetrahedronDos_OfIndependentChainsIsKnown()
    {
        // Three chains: g = 6/(π √(top² − ν²)).
        double top = Chains.Solve([new(0.5, 0, 0)]).Frequencies(0)[2];
        var options = new DosOptions
        {
            Min = 0.3 * top,
            Max = 0.7 * top,
            Pitch = 0.1 * top,
        };
        var dos = DensityOfStates.Total(Chains.Mesh(new(41, 41, 41)), options);
        var expected = dos.Frequencies.Select(frequency => 6 / Math.PI / Math.Sqrt(top * top - frequency * frequency));
        Assert.That(dos.Curve().ToArray(), Is.EqualTo(expected).Within(4).Percent); // Half the change of slope from one step to the next.
    }

    [Test]
    public void SmearedDos_MatchesThePlainSum([Values(DosMethod.Gaussian, DosMethod.Cauchy)] DosMethod method)
    {
        var dos = DensityOfStates.Total(Chains.Mesh(new(5, 5, 5)), new() { Method = method, Width = 0.2 });
        double[] modes = Chains.Mesh(new(5, 5, 5), reduced: false).Modes.FrequencyTable;
        double Peak(double x) => method == DosMethod.Gaussian ? Normal.PDF(0, 0.2, x) : Cauchy.PDF(0, 0.2, x);
        Assert.That(
            dos.Curve().ToArray(),
            Is.EqualTo(dos.Frequencies.Select(at => modes.Sum(mode => Peak(at - mode)) / 125)).Within(1e-5)
        ); // Zero modes are ±10⁻⁷ THz.
    }

    [Test]
    public void DefaultFrequencies_CoverEveryState()
    {
        var dos = DensityOfStates.Total(Wurtzite.Mesh(new(5, 5, 3)), new() { Method = DosMethod.Gaussian });
        Assert.That(dos.Frequencies, Has.Length.EqualTo(201));
        Assert.That(
            dos.Curve().ToArray().Sum() * (dos.Frequencies[1] - dos.Frequencies[0]),
            Is.EqualTo(12).Within(1e-9)
        );
    }

    [Test]
    public void ProjectedDos_FromRotatedEigenvectorsMatchesTheWholeMesh(
        [Values] DosMethod method,
        [Values(0, 1, 2)] int kind
    )
    {
        var projection = new[] { Projection.Atoms, Projection.Axes, Projection.Along(new(1, 2, 3)) }[kind];
        var options = new DosOptions
        {
            Method = method,
            Width = 0.5,
            Min = 0.13,
            Max = 25,
            Pitch = 0.7,
        };
        var reduced = DensityOfStates.Projected(Wurtzite.Mesh(new(5, 5, 3)), projection, options);
        var whole = DensityOfStates.Projected(Wurtzite.Mesh(new(5, 5, 3), reduced: false), projection, options);
        const double Truncation = 1e-7; // The truncated dipole sum has the symmetry only this closely.
        for (int curve = 0; curve < whole.CurveCount; curve++)
            Assert.That(reduced.Curve(curve).ToArray(), Is.EqualTo(whole.Curve(curve).ToArray()).Within(Truncation));
        if (kind == 2)
            return;
        var sum = Enumerable
            .Range(0, reduced.Frequencies.Length)
            .Select(k => Enumerable.Range(0, reduced.CurveCount).Sum(curve => reduced.Curve(curve)[k]));
        Assert.That(
            sum,
            Is.EqualTo(DensityOfStates.Total(Wurtzite.Mesh(new(5, 5, 3)), options).Curve().ToArray()).Within(1e-9)
        );
    }

    [Test]
    public void DebyeFrequency_FollowsFromTheSpeedsOfSound()
    {
        // 9n/ν_D³ = 4πΩ Σ ⟨1/v³⟩, averaged here over a spiral of directions.
        var dynamical = new DynamicalMatrix(SpringCrystals.RockSalt());
        var lattice = dynamical.Primitive.Lattice;
        var modes = dynamical.Solve([
            .. Enumerable
                .Range(0, 200)
                .Select(n => (Z: (n + 0.5) / 100 - 1, Angle: 2.39996 * n))
                .Select(p =>
                    lattice.Vectors
                    * (
                        1e-3
                        * new Vec3(
                            Math.Sqrt(1 - p.Z * p.Z) * Math.Cos(p.Angle),
                            Math.Sqrt(1 - p.Z * p.Z) * Math.Sin(p.Angle),
                            p.Z
                        )
                    )
                ),
        ]);
        double slowness = modes
            .FrequencyTable.Chunk(6)
            .Average(frequencies => frequencies[..3].Sum(frequency => Math.Pow(1e-3 / frequency, 3)));
        var dos = DensityOfStates.Total(
            dynamical.Mesh(new(32, 32, 32)),
            new()
            {
                Min = 0,
                Max = 1,
                Pitch = 0.02,
            }
        );
        Assert.That(
            dos.DebyeFrequency(1),
            Is.EqualTo(Math.Cbrt(18 / (4 * Math.PI * lattice.Volume * slowness))).Within(3).Percent
        ); // Dispersion below 1 THz.
    }

    [Test]
    public void ImpossibleSampling_IsRefused()
    {
        foreach (
            var options in new DosOptions[]
            {
                new() { Pitch = 0 },
                new() { Pitch = 1e-12 },
                new() { Min = 5, Max = 1 },
                new() { Width = -1 },
            }
        )
            Assert.Throws<RefusalException>(() => DensityOfStates.Total(Chains.Mesh(new(2, 2, 2)), options));
    }

    [Test]
    public void BandPath_HasDistancesLabelsAndEvenSteps()
    {
        Vec3[][] stretches =
        [
            [default, new(0.5, 0, 0), new(0.5, 0.25, 0)],
            [new(0, 0, 0.5), default],
        ];
        var bands = BandStructure.Compute(
            Chains,
            BandPath.Through(stretches, 20, ["G", "X", "A", "Z", "G"], Chains.Primitive.Lattice)
        );
        Assert.That(
            bands.Panels.Select(p => (p.Modes.Count, p.Segment.FromLabel, p.Segment.Continues)),
            Is.EqualTo(new[] { (20, "G", true), (10, "X", false), (20, "Z", false) })
        );
        Assert.That(
            bands.Panels.Select(p => p.Distances[^1] * SpringCrystals.Spacing),
            Is.EqualTo(new[] { 0.5, 0.75, 1.25 }).Within(1e-14)
        );
        Assert.Throws<RefusalException>(() => BandPath.Through(stretches, 20, ["G", "X"]));
    }

    [Test]
    public void PolarBands_AreContinuousAtGammaFromEitherSide()
    {
        var panels = BandStructure
            .Compute(
                Wurtzite,
                BandPath.Through(
                    [
                        [new(1.0001, 0, 0), new(1, 0, 0), new(1, 0, 0.0001)],
                    ],
                    2
                )
            )
            .Panels;
        foreach (var panel in panels)
            Assert.That(
                panel.Modes.Frequencies(0)[3..].ToArray(),
                Is.EqualTo(panel.Modes.Frequencies(1)[3..].ToArray()).Within(2e-3)
            );
        Assert.That(
            Math.Abs(panels[0].Modes.Frequencies(1)[11] - panels[1].Modes.Frequencies(0)[11]),
            Is.GreaterThan(0.01)
        );
    }

    [Test]
    public void ConnectedBands_CrossEvenExactlyOnAPoint([Values(8, 9)] int points)
    {
        var path = BandPath.Through(
            [
                [new(0.1, 0.4, 0.45), new(0.4, 0.1, 0.45)],
            ],
            points
        );
        var modes = BandStructure.Compute(Chains, path, new() { Velocities = true }, connect: true).Panels[0].Modes;
        Assert.That(modes.Frequencies(points - 1)[0], Is.EqualTo(modes.Frequencies(0)[1]).Within(1e-10));
        Assert.That(modes.Eigenvector(points - 1, 0)[0].Magnitude, Is.EqualTo(1).Within(1e-10));
        Assert.That(modes.Velocities(points - 1)[0].X, Is.GreaterThan(1));
    }

    [TestCase(0.1, 0.2, 0.3)]
    [TestCase(0.3, 0.2, 0.1)]
    [TestCase(0.2, 0.3, 0.1)]
    public void ConnectedBands_LeaveADegeneracyInRisingOrder(double x, double y, double z)
    {
        var modes = BandStructure
            .Compute(
                Chains,
                BandPath.Through(
                    [
                        [default, new(x, y, z)],
                    ],
                    4
                ),
                connect: true
            )
            .Panels[0]
            .Modes;
        for (int point = 1; point < modes.Count; point++)
            Assert.That(modes.Frequencies(point).ToArray(), Is.Ordered);
    }

    [Test]
    public void MeshOfSeveralBlocks_ReportsItsProgress()
    {
        var shares = new Shares();
        var mesh = new PhononMesh(
            Chains,
            QGrid.GammaCentred(Chains.Primitive.Lattice, new(40, 40, 20)),
            timeReversal: false
        )
        {
            Progress = shares,
        };
        Assert.That(mesh.StreamVectors().Count(), Is.GreaterThan(1).And.EqualTo(shares.Count));
        Assert.That(shares, Is.Ordered.And.Contain(1.0));
    }

    // Along each chain ω² m = 4k₁ sin²(πq) + 4k₂ sin²(2πq) + the on-site error, and the supercell fits q = 0, ⅕ and ⅖.
    [TestCase(2, 0, 0, Stability.Stable)]
    [TestCase(2, 0, -1e-6, Stability.Noise)]
    [TestCase(2, 0, -0.01, Stability.BrokenSumRule)]
    [TestCase(2, -0.6, 0, Stability.SmallSupercell)]
    [TestCase(2, -1, 0, Stability.Unstable)]
    public void ImaginaryModes_AreDiagnosed(double first, double second, double error, Stability verdict)
    {
        var cells = new CellSet(Chains.Primitive, IntMat3.Diagonal(5, 5, 5), Mat3.Identity);
        double[] values =
        [
            .. SpringCrystals
                .Constants(cells, 6.1, r => r < 3.1 ? first
                    : r > 5.9 ? second
                    : 0)
                .Compact,
        ];
        values[0] += error;
        var dynamical = new DynamicalMatrix(HarmonicConstants.FromCompact(cells, values));
        var report = StabilityReport.Of(dynamical, [dynamical.Mesh(new(10, 10, 10)).Modes]);
        Assert.That(report.Verdict, Is.EqualTo(verdict), report.Explanation);
        Assert.That(
            report.Distortion?.Q.MaxAbs,
            verdict switch
            {
                Stability.Unstable => Is.EqualTo(0.2).Within(1e-12),
                Stability.SmallSupercell => Is.EqualTo(0.1).Within(1e-12),
                _ => Is.Null,
            }
        );
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
