using MathNet.Numerics.LinearAlgebra;
using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using static Phonoplan.Testing.AnharmonicCrystal;

namespace Phonoplan.Tests.Anharmonic;

public class ConductivityTests
{
    private const double Sigma = 0.5;

    private static readonly ScatteringConditions Smeared = new([300], Broadening.Gaussian(Sigma));

    [Test]
    public void FullSolution_IsThatOfADenseDirectSolveOnTheWholeMesh([Values] bool isSilicon)
    {
        var (crystal, divisions) = isSilicon ? (Silicon, new Int3(4, 4, 4)) : (Triclinic, new Int3(3, 3, 3));
        var result = ThermalConductivity.Lbte(crystal.On(divisions), Smeared);
        var expected = DenseSolution(crystal.On(divisions, new() { ReducePoints = false }));
        Assert.That(
            (expected - result.Relaxation[0].Kappa).MaxAbs,
            Is.GreaterThan(1e-3 * expected.MaxAbs),
            "The test must tell the two apart."
        );
        Near.Tensor(result.Kappa(0), expected, 1e-7);
    }

    [Test]
    public void TemperaturesInSeveralPasses_GiveWhatOnePassGives()
    {
        var (phonons, conditions, options) = (
            Silicon.On(5),
            new ScatteringConditions([0, 200, 300]),
            new TransportOptions { MassVariances = [2e-4, 2e-4] }
        );
        var whole = ThermalConductivity.Lbte(phonons, conditions, options);
        var inParts = ThermalConductivity.Lbte(
            phonons.Mesh,
            conditions,
            options,
            some =>
                new LinewidthSweep(phonons, some, SweepExtras.CollisionRows).Run([
                    .. phonons.Mesh.Points.Select(point => point.Q),
                ]),
            together: 2
        );
        Assert.That(whole.Kappa(0), Is.EqualTo(default(Mat3)));
        Assert.That(
            (inParts.Kappa(2), inParts.Relaxation[2].Kappa, inParts.Kappa(1)),
            Is.EqualTo((whole.Kappa(2), whole.Relaxation[2].Kappa, whole.Kappa(1)))
        );
    }

    [Test]
    public void TinyGrains_GiveCasimirsConductivity()
    {
        const double Metres = 1e-15;
        var result = ThermalConductivity.Rta(
            Silicon.On(5),
            Smeared with
            {
                IsClassical = true,
            },
            new() { BoundaryMicrometres = 1e6 * Metres }
        );
        double speeds = result.Carriers.Sum(point =>
            point.Point.Weight * point.Velocities.Sum(velocity => velocity.Length > 1e-3 ? 100 * velocity.Length : 0)
        );
        double expected = 1.3806504e-23 * speeds * Metres / (3 * 125 * 1e-30 * Math.Pow(SiliconLattice, 3) / 4); // κ = C v L/3, in SI.
        Near.Tensor(result.Kappa(0), expected * Mat3.Identity, 1e-5); // Phonons add L/Λ < 1e-5 to the resistance.
    }

    [Test]
    public void Linewidths_AreTheSameInACellTwiceAsLarge()
    {
        var doubled = StillingerWeberOn(
            new(Structures.PrimitiveSilicon(SiliconLattice), IntMat3.Diagonal(4, 3, 3), Mat3.Diagonal(2, 1, 1))
        );
        var folded = Silicon
            .On(4)
            .LinewidthsAt([new Vec3(0.1, 0.25, 0.4), new Vec3(0.6, 0.25, 0.4)], Smeared)
            .SelectMany(point => point.Frequencies.Zip(point.Total))
            .Order()
            .Select(mode => mode.Second);

        // The two sets of constants differ by the error of finite differences.
        Near.Values(doubled.On(new Int3(2, 4, 4)).LinewidthsAt(new Vec3(0.2, 0.25, 0.4), Smeared).Total, folded, 1e-3);
    }

    [Test]
    public void WignerSum_WithLinesFarWiderThanTheSpectrum_IsATraceOfTheVelocityMatrix([Values] CoherenceModel model)
    {
        // With one huge Γ for all and C = k_B, κ = (k_B/4πΓNV) Σ_jj′ w_jj′ |v_jj′|². For Ibdb19 w = 1; the others have (ν + ν′)²/4νν′.
        const double Width = 1e6;
        var (mesh, conditions) = (Triclinic.On(2).Mesh, new ScatteringConditions([300]) { IsClassical = true });
        var widths = mesh.Points.Select(point => new Linewidths(
            point.Q,
            conditions,
            [.. mesh.ModesAt(point.Q).Frequencies(0)],
            [.. Enumerable.Repeat(Width, 9)]
        ));
        double sum = 0;
        foreach (var point in mesh.Points)
        {
            var modes = mesh.Dynamics.Solve([point.Q], new() { Eigenvectors = true });
            var e = Matrix<System.Numerics.Complex>.Build.Dense(9, 9, modes.Eigenvectors(0).ToArray());
            var v =
                e.ConjugateTranspose()
                * Matrix<System.Numerics.Complex>.Build.DenseOfRowMajor(9, 9, mesh.Dynamics.DerivativeAt(point.Q, 0))
                * e;
            foreach (var (a, b, element) in v.EnumerateIndexed())
                if ((modes.Frequencies(0)[a], modes.Frequencies(0)[b]) is (> 0.01 and var nu, > 0.01 and var other))
                    sum +=
                        point.Weight
                        * Math.Pow(element.Magnitude * Math.Pow(Units.TerahertzPerRootEigenvalue, 2), 2)
                        / (4 * nu * other)
                        * (model == CoherenceModel.Ibdb19 ? 1 : Math.Pow(nu + other, 2) / (4 * nu * other));
        }

        double expected =
            1.3806504e-23 * 1e4 * sum / (4 * Math.PI * Width * 1e12 * 8 * 1e-30 * mesh.Primitive.Lattice.Volume);
        Assert.That(
            ThermalConductivity.Rta(mesh, [.. widths], new() { Coherence = model }).Kappa(0)[0, 0],
            Is.EqualTo(expected).Within(1e-6).Percent
        );
    }

    [Test]
    public void Accumulation_RisesFromNothingToTheWhole([Values] bool byPath)
    {
        var result = ThermalConductivity.Rta(Silicon.On(7), new([300]));
        var curve = byPath
            ? CumulativeConductivity.ByFreePath(result, 0, 20)
            : CumulativeConductivity.ByFrequency(result, 0, 20);
        Assert.That(curve.Kappa[0].MaxAbs, Is.LessThan(1e-9));
        Assert.That(curve.Kappa.Select(tensor => Math.Round(tensor.Trace, 6)), Is.Ordered);
        Near.Tensor(curve.Kappa[^1], result.Kappa(0), 1e-12);
    }

    [Test]
    public void GruneisenParameters_AreThoseOfThreeVolumes()
    {
        const double Strain = 1e-3;
        var q = new Vec3(0.1, 0.35, -0.2);
        double[] Frequencies(double scale) =>
            [.. new DynamicalMatrix(HarmonicOn(SiliconCells(scale * SiliconLattice))).Solve([q]).Frequencies(0)];
        var expected = Frequencies(1 + Strain)
            .Zip(Frequencies(1 - Strain), Frequencies(1))
            .Select(nu => -(nu.First - nu.Second) / (6 * Strain * nu.Third));
        Near.Values(
            new CubicGruneisen(Silicon.Dynamics, Silicon.Cubic).At(q).Tensors.Select(tensor => tensor.Trace / 3),
            expected,
            1e-3
        ); // Both are finite differences.
    }

    [Test]
    public void GruneisenTensor_FollowsAShear_WithTheAtomsRelaxedOrClamped([Values] bool clampIons)
    {
        const double Shear = 1e-4;
        var q = new Vec3(0.1, 0.35, -0.2);
        double[] Frequencies(double shear)
        {
            var perfect = Structures.PrimitiveSilicon(SiliconLattice);
            var cell = new Crystal(
                new(perfect.Lattice.Vectors * Mat3.From([1, shear, 0, shear, 1, 0, 0, 0, 1])),
                perfect.Atoms
            );
            for (int step = 0; step < (clampIons ? 0 : 30); step++)
                cell = cell.Displace([
                    .. Phonoplan
                        .Potentials.Models.StillingerWeber.Silicon.Evaluate(cell)
                        .Forces.Select(force => force / 40),
                ]);
            return
            [
                .. new DynamicalMatrix(HarmonicOn(new(cell, IntMat3.Diagonal(3, 3, 3), Mat3.Identity)))
                    .Solve([q])
                    .Frequencies(0),
            ];
        }

        var expected = Frequencies(Shear).Zip(Frequencies(-Shear), (up, down) => -Math.Log(up / down) / (2 * Shear));
        Near.Values(
            new CubicGruneisen(Silicon.Dynamics, Silicon.Cubic, clampIons)
                .At(q)
                .Tensors.Select(tensor => tensor[0, 1] + tensor[1, 0]),
            expected,
            2e-3
        );
    }

    // Ω = Γ + (18π/h²) Σ |Φ|² (δ + δ + δ)/sinh(hν₂/2kT) between all modes of the mesh, solved by LU.
    private static Mat3 DenseSolution(ThreePhonons phonons)
    {
        var (mesh, n, rta) = (phonons.Mesh, phonons.Mesh.Bands, ThermalConductivity.Rta(phonons, Smeared));
        Matrix<double> omega = Matrix<double>.Build.Dense(mesh.Count * n, mesh.Count * n),
            drive = Matrix<double>.Build.Dense(mesh.Count * n, 3);
        static double Delta(double x) => Math.Exp(-x * x / (2 * Sigma * Sigma)) / (Sigma * Math.Sqrt(2 * Math.PI));
        foreach (var (p, point) in rta.Carriers.Index())
        {
            var strengths = phonons.StrengthsAt(point.Point);
            foreach (var (t, pair) in strengths.Points.Index())
            foreach (
                var (first, second, isSwapped) in new[]
                {
                    (pair.First, pair.Second, false),
                    (pair.Second, pair.First, true),
                }
            )
            foreach (var (b0, b1, b2) in PlainScattering.Cube(n))
            {
                int p1 = mesh.Grid.Zone.PointOf(first),
                    p2 = mesh.Grid.Zone.PointOf(second);
                double nu = point.Linewidths.Frequencies[b0],
                    nu1 = mesh.Modes.Frequencies(p1)[b1],
                    nu2 = mesh.Modes.Frequencies(p2)[b2];
                double strength =
                    strengths.Weights[t]
                    / 2.0
                    * strengths.Values[((t * n + b0) * n + (isSwapped ? b2 : b1)) * n + (isSwapped ? b1 : b2)];
                if (strength > 0)
                    omega[p * n + b0, p1 * n + b1] +=
                        18
                        * Math.PI
                        / Math.Pow(Units.EvPerTerahertz, 2)
                        * strength
                        * (Delta(nu - nu1 - nu2) + Delta(nu + nu1 - nu2) + Delta(nu - nu1 + nu2))
                        / Math.Sinh(Units.EvPerTerahertz * nu2 / (600 * Units.BoltzmannEvPerKelvin));
            }

            for (int band = 0; band < n; band++)
            {
                var (start, end) = mesh.Modes.DegenerateSet(p, band);
                var velocity = point.Velocities[start..end].Aggregate((sum, v) => sum + v) / (end - start);
                omega[p * n + band, p * n + band] += point.HeatCapacities[band] > 0 ? point.Linewidths[0, band] : 1;
                drive.SetRow(p * n + band, (Math.Sqrt(point.HeatCapacities[band]) * velocity).ToArray());
            }
        }

        double unit = Units.JoulePerEv * 1e22 / (4 * Math.PI * mesh.Count * mesh.Primitive.Lattice.Volume);
        return unit * Mat3.From((drive.Transpose() * omega.Solve(drive)).ToRowMajorArray());
    }
}
