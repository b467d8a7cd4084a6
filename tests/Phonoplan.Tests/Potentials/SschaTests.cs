using MathNet.Numerics.RootFinding;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Potentials.Sscha;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Potentials;

public sealed class SschaTests
{
    private static readonly CellSet Dimer = new(
        Structures.Make(4 * Mat3.Identity, ("Cs", default), ("H", new(0.5, 0.5, 0.5))),
        IntMat3.Identity,
        Mat3.Identity
    );

    [TestCase(0)]
    [TestCase(900)]
    public void HarmonicModel_GivesBackItsOwnConstants(double temperature)
    {
        var cells = new CellSet(Structures.RockSalt(), IntMat3.Diagonal(2, 1, 1), Structures.FaceCentred);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        IForceModel springs = new CentralSprings(cells.Supercell, 4.2, r => 8 / (r * r));
        var exact = FiniteDifferences.Harmonic(
            cells,
            symmetry,
            springs.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry))
        );
        var tooStiff = HarmonicConstants.FromCompact(cells, [.. exact.Compact.ToArray().Select(x => 3 * x)]);

        var last = SelfConsistentPhonons
            .Iterate(springs, tooStiff, symmetry, new(temperature, Iterations: 2, Supercells: 8))
            .Last();
        Assert.That(last.Constants.Compact.ToArray(), Is.EqualTo(exact.Compact.ToArray()).Within(1e-9)); // The fit converges to 1e-11.
        Assert.That(
            last.FreeEnergy,
            Is.EqualTo(new ThermalSampler(exact, temperature).FreeEnergy / cells.CellCount).Within(1e-9)
        );
    }

    /// <summary>For V = Σ ½ k d² + ¼ λ d⁴, self-consistency is Φ = k + 3λ⟨d²⟩ with ⟨d²⟩ = (ħω/2Φ) coth(ħω/2k_BT).</summary>
    [TestCase(1, 20, 0)]
    [TestCase(1, 20, 1000)]
    [TestCase(-0.5, 20, 300)]
    public void QuarticOscillator_MatchesTheAnalyticSolution(double k, double quartic, double temperature)
    {
        double mass = 1 / Dimer.Primitive.Atoms.Sum(atom => 1 / atom.Mass),
            thermal = Units.BoltzmannEvPerKelvin * temperature;
        double Quantum(double phi) => Units.EvPerTerahertz * Units.TerahertzPerRootEigenvalue * Math.Sqrt(phi / mass);
        double Variance(double phi) => Quantum(phi) / (2 * phi * Math.Tanh(Quantum(phi) / (2 * thermal)));
        double exact = Brent.FindRoot(phi => k + 3 * quartic * Variance(phi) - phi, 1e-3, 100),
            variance = Variance(exact);
        double free =
            3
            * (
                Quantum(exact) / 2
                + thermal * Math.Log(1 - Math.Exp(-Quantum(exact) / thermal))
                - 0.75 * quartic * variance * variance
            );

        double[] spring = (k * Mat3.Identity).ToArray(),
            opposite = (-k * Mat3.Identity).ToArray();
        var start = HarmonicConstants.FromCompact(Dimer, [.. spring, .. opposite, .. opposite, .. spring]);
        var last = SelfConsistentPhonons
            .Iterate(new Quartic(k, quartic), start, CrystalSymmetry.OfSupercell(Dimer), new(temperature, 12, 4000))
            .Last();
        // 6000 samples of d⁴/d² scatter by 3% in one iteration, and several iterations are averaged.
        Assert.That(last.Constants[0, 0][0, 0], Is.EqualTo(exact).Within(3).Percent);
        Assert.That(last.FreeEnergy, Is.EqualTo(free).Within(4 * last.StandardError!.Value));
        Assert.That(last.ImaginaryModes, Is.Zero);
    }

    private sealed class Quartic(double k, double quartic) : IForceModel
    {
        public ForceResult Evaluate(Crystal structure)
        {
            double[] d = (
                structure.CartesianPosition(1) - structure.CartesianPosition(0) - new Vec3(2, 2, 2)
            ).ToArray();
            var pull = Vec3.From([.. d.Select(x => k * x + quartic * x * x * x)]);
            return new([pull, -pull], d.Sum(x => k * x * x / 2 + quartic * x * x * x * x / 4));
        }
    }
}
