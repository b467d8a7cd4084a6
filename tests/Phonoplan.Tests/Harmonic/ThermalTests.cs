using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Tests.Harmonic;

public class ThermalTests
{
    private const double Gas = 1000 * Units.BoltzmannEvPerKelvin * Units.KilojoulePerMolePerEv;
    private static readonly HarmonicConstants Wurtzite = SpringCrystals.Wurtzite();
    private static readonly PhononMesh Mesh = Wurtzite.Polar().Mesh(new(6, 6, 4));

    [Test]
    public void BinnedSums_MatchThePlainSums([Values(2, 30, 300, 1e5)] double temperature, [Values] bool classical)
    {
        double free = 0,
            entropy = 0,
            heat = 0,
            thermal = Units.BoltzmannEvPerKelvin * temperature;
        for (int point = 0; point < Mesh.Points.Count; point++)
            foreach (double frequency in Mesh.Modes.Frequencies(point).ToArray().Where(frequency => frequency > 1e-4))
            {
                double x = Units.EvPerTerahertz * frequency / thermal,
                    weight = Gas * Mesh.Points.Weight(point) / Mesh.Grid.Count;
                double log = Math.Log(classical ? x : 2 * Math.Sinh(x / 2));
                free += weight * temperature * log / 1000;
                entropy += weight * ((classical ? 1 : x / 2 / Math.Tanh(x / 2)) - log);
                heat += weight * (classical ? 1 : Math.Pow(x / 2 / Math.Sinh(x / 2), 2));
            }

        var ours = ThermalProperties.Compute(Mesh, [temperature], new() { Classical = classical }).Points[0];
        Assert.That(ours.FreeEnergy, Is.EqualTo(free).Within(1e-12 * Math.Abs(free)));
        Assert.That(new[] { ours.Entropy, ours.HeatCapacity }, Is.EqualTo(new[] { entropy, heat }).Within(1e-10)); // 10⁻¹² of 3nR.
    }

    [Test]
    public void Limits_AreZeroPointEnergyAndDulongPetit()
    {
        var result = ThermalProperties.Compute(Mesh, [0, 1e6]);
        Assert.That(result.Points[0], Is.EqualTo(new ThermalPoint(0, result.ZeroPointEnergy, 0, 0)));
        Assert.That((result.ModeCount, result.SkippedModes, result.ImaginaryModes), Is.EqualTo((12 * 144, 3, 0)));
        Assert.That(result.Points[1].HeatCapacity, Is.EqualTo(Gas * (12 - 3.0 / 144)).Within(1e-4)); // The deficit is x²/12 a mode.
    }

    [Test]
    public void ImaginaryModes_AreCountedAndMayBeTakenAsReal()
    {
        var upturned = HarmonicConstants.FromCompact(
            Wurtzite.Cells,
            [.. Wurtzite.Compact.ToArray().Select(value => -value)]
        );
        var (stable, unstable) = (
            new DynamicalMatrix(Wurtzite).Mesh(new(3, 3, 3)),
            new DynamicalMatrix(upturned).Mesh(new(3, 3, 3))
        );
        var skipped = ThermalProperties.Compute(unstable, [300]);
        Assert.That(
            (skipped.SkippedModes, skipped.ImaginaryModes, skipped.Points[0].Entropy),
            Is.EqualTo((324, 321, 0))
        );
        double pretended = ThermalProperties
            .Compute(unstable, [300], new() { PretendReal = true, Bands = [0, 1] })
            .Points[0]
            .FreeEnergy;
        Assert.That(
            pretended,
            Is.EqualTo(ThermalProperties.Compute(stable, [300], new() { Bands = [10, 11] }).Points[0].FreeEnergy)
                .Within(1e-10)
        );
        Assert.Throws<RefusalException>(() => ThermalProperties.Compute(stable, [300], new() { Bands = [12] }));
        Assert.Throws<RefusalException>(() => ThermalProperties.Compute(stable, [-1]));
    }

    [Test]
    public void Results_DoNotDependOnThreadsOrStreaming()
    {
        static double[] Run(int threads, bool streamed)
        {
            Workers.Count = threads;
            var mesh = Wurtzite.Polar().Mesh(new(14, 14, 12), reduced: false);
            var frequencies = streamed
                ? mesh.StreamVectors().SelectMany(block => block.Modes.FrequencyTable)
                : mesh.Modes.FrequencyTable;
            return
            [
                .. frequencies,
                ThermalProperties.Compute(mesh, [300]).Points[0].Entropy,
                ThermalDisplacements.Compute(mesh, [300]).Cartesian(0, 0)[0, 0],
            ];
        }

        Assert.That(
            Task.Run(() => Run(3, streamed: true)).Result.SequenceEqual(Task.Run(() => Run(1, streamed: false)).Result),
            Is.True
        );
    }

    [TestCase(3, TestName = "Displacements_AreTheSameOnTheReducedMesh")]
    [TestCase(2, TestName = "Displacements_IgnoreSymmetryThatTheSupercellBreaks")]
    public void Displacements_MatchTheWholeMesh(int repeats)
    {
        var dynamical = SpringCrystals.Wurtzite(3, repeats).Polar();
        var reduced = ThermalDisplacements.Compute(dynamical.Mesh(new(5, 5, 3)), [200]);
        var whole = ThermalDisplacements.Compute(dynamical.Mesh(new(5, 5, 3), reduced: false), [200]);
        for (int atom = 0; atom < 4; atom++)
            Assert.That((reduced.Cartesian(0, atom) - whole.Cartesian(0, atom)).MaxAbs, Is.LessThan(1e-10));
    }

    [Test]
    public void CifMatrixOnAThreefoldAxis_HasU12OfHalfU11()
    {
        var displacements = ThermalDisplacements.Compute(Mesh, [300]);
        double inPlane = displacements.Along(0, 0, new(3, 4, 0));
        Assert.That(
            new[] { displacements.Cif(0, 0)[0, 0], 2 * displacements.Cif(0, 0)[0, 1] },
            Is.All.EqualTo(inPlane).Within(1e-14)
        );
    }

    [Test]
    public void SampledDisplacements_HaveTheComputedMeanSquares([Values(0, 500)] double temperature)
    {
        const int Count = 300;
        var sampler = new ThermalSampler(Wurtzite, temperature);
        var computed = ThermalDisplacements.Compute(new DynamicalMatrix(Wurtzite).Mesh(new(3, 3, 2)), [temperature]);
        var moves = sampler
            .Draw(Count, seed: 1)
            .Cells.SelectMany(cell => cell.Moves)
            .ToLookup(move => Wurtzite.Cells.PrimitiveOf(move.Atom), move => move.Vector);
        for (int atom = 0; atom < 4; atom++)
        {
            var (exact, copy) = (computed.Cartesian(0, atom), Wurtzite.Cells.Representatives[atom]);
            var sampled = 1.0 / (18 * Count) * moves[atom].Select(u => Mat3.Outer(u, u)).Aggregate((a, b) => a + b);
            Assert.That((sampler.Covariance(copy, copy) - exact).MaxAbs, Is.LessThan(1e-14));
            Assert.That((sampled - exact).MaxAbs, Is.LessThan(0.08 * exact.MaxAbs)); // Four standard errors of √(2/5400).
        }
    }

    [Test]
    public void SampledEnergies_AreThoseOfTheForceConstants()
    {
        var (drawn, energies) = new ThermalSampler(Wurtzite, 300).DrawWithEnergies(1, new(5));
        var moves = drawn.Cells[0].Moves;
        Assert.That(
            energies[0],
            Is.EqualTo(moves.Sum(a => moves.Sum(b => a.Vector.Dot(Wurtzite[a.Atom, b.Atom] * b.Vector))) / 2)
                .Within(1e-10)
        );
    }

    [Test]
    public void Draw_IsSeededAndHonoursItsOptions()
    {
        var sampler = new ThermalSampler(Wurtzite, 300);
        var (plain, clipped) = (sampler.Draw(3, seed: 7), sampler.Draw(2, seed: 7, plusMinus: true, maxDistance: 0.05));
        Assert.That(sampler.Draw(2, seed: 7).Cells[1].Moves, Is.EqualTo(plain.Cells[1].Moves));
        Assert.That(
            clipped.Cells[3].Moves.Select(move => -move.Vector),
            Is.EqualTo(clipped.Cells[1].Moves.Select(move => move.Vector))
        );
        Assert.That(clipped.Cells[0].Moves.Max(move => move.Vector.Length), Is.EqualTo(0.05).Within(1e-15));
    }

    [Test]
    public void SecondMoment_IsTheOnSiteConstantOverTheMass()
    {
        var mesh = new DynamicalMatrix(Wurtzite).Mesh(new(6, 6, 4), shift: new(0, 0, 0.5));
        double[] expected =
        [
            .. Wurtzite.Cells.Representatives.Select(atom =>
                Wurtzite[atom, atom].Trace
                / 3
                / Wurtzite.Cells.Supercell.Atoms[atom].Mass
                * Math.Pow(Units.TerahertzPerRootEigenvalue, 2)
            ),
        ];
        Assert.That(PhononMoments.ByAtom(mesh, 2), Is.EqualTo(expected).Within(1e-9));
        Assert.That(PhononMoments.Total(mesh, 2), Is.EqualTo(expected.Average()).Within(1e-9));
    }
}
