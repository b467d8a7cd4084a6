using Phonoplan.Numerics;
using Phonoplan.Vibrations;

namespace Phonoplan.Tests.Vibrations;

public class NormalModeTests
{
    private static readonly NormalModes Cluster = ModelMolecule.Cluster.Modes(SumRule.Polyatomic);

    [Test]
    public void CentralDifferences_AreExactUpToTwiceTheGrid([Range(1, 4)] int grid)
    {
        double[] values =
        [
            .. Enumerable.Range(-grid, 2 * grid + 1).Where(k => k != 0).Select(k => Math.Pow(1 - 0.3 * k, 2 * grid)),
        ];
        Assert.That(CentralDifference.First(values, 0.3), Is.EqualTo(2 * grid).Within(1e-11));
        Assert.That(CentralDifference.Second(values, 1, 0.3), Is.EqualTo(2 * grid * (2 * grid - 1)).Within(1e-11));
    }

    [Test]
    public void ATetrahedronOfSprings_HasEigenvaluesInTheRatioOneTwoFour()
    {
        var modes = ModelMolecule.Tetrahedron.Modes(SumRule.Polyatomic);
        double unit =
            Units.TerahertzPerRootEigenvalue * Math.Sqrt(ModelMolecule.Stiffness / modes.Geometry.Atoms[0].Mass);
        double[] expected = [0, 0, 0, 0, 0, 0, 1, 1, 2, 2, 2, 4];
        Assert.That(
            modes.Frequencies.Select(frequency => Math.Pow(frequency / unit, 2)),
            Is.EqualTo(expected).Within(1e-10)
        );
    }

    [Test]
    public void ATiltedDiatomic_IsOneOscillatorOfTheReducedMass()
    {
        var modes = ModelMolecule.Diatomic.Modes(SumRule.Linear);
        double reducedMass = 1 / modes.Geometry.Atoms.Sum(atom => 1 / atom.Mass);
        double quantum =
            Units.EvPerTerahertz * Units.TerahertzPerRootEigenvalue * Math.Sqrt(ModelMolecule.Stiffness / reducedMass);
        double thermal = 900 * Units.BoltzmannEvPerKelvin;
        Assert.That(modes.ZeroPointEnergy, Is.EqualTo(quantum / 2).Within(1e-11));
        Assert.That(
            modes.FreeEnergy(900),
            Is.EqualTo(thermal * Math.Log(2 * Math.Sinh(quantum / (2 * thermal)))).Within(1e-11)
        );
        Assert.That(
            () => ModelMolecule.Diatomic.Modes(SumRule.Polyatomic),
            Throws.TypeOf<RefusalException>().With.Message.Contains("lie on a line")
        );
    }

    [TestCase(null)]
    [TestCase(1e-4)]
    public void StepsAlongModes_GiveTheSameHessian(double? energy)
    {
        var refined = ModelMolecule.Cluster.Solve(
            SymmetricScan.AlongModes(Cluster, 2e-4, energy, grid: 4),
            SumRule.Polyatomic
        );
        Assert.That(refined.Hessian(), Is.EqualTo(Cluster.Hessian()).Within(1e-8));
    }

    [Test]
    public void ModeCoordinates_AreAnOrthogonalChangeOfBasis()
    {
        double[] coordinates = [.. Enumerable.Range(0, 12).Select(s => Math.Sin(s))];
        Assert.That(Cluster.ToModes(Cluster.ToCartesian(coordinates)), Is.EqualTo(coordinates).Within(1e-13));
        double[] diagonal = [.. Enumerable.Range(0, 144).Select(n => n % 13 == 0 ? Cluster.Eigenvalue(n / 13) : 0)];
        Assert.That(Cluster.MatrixToCartesian(diagonal), Is.EqualTo(Cluster.DynamicalMatrix()).Within(1e-12));
    }

    [Test]
    public void ReorderedModes_AreThoseOfTheReorderedMolecule()
    {
        var reordered = Cluster.Reordered([2, 0, 3, 1]);
        var molecule = new ModelMolecule([
            .. reordered.Geometry.Atoms.Select(atom => (atom.Element.Symbol, atom.Position)),
        ]);
        Assert.That(reordered.Hessian(), Is.EqualTo(molecule.Modes(SumRule.Polyatomic).Hessian()).Within(1e-9));
    }

    [Test]
    public void TheModesOfASupercell_HaveItsForceConstantsAsHessian()
    {
        var constants = SpringCrystals.Constants(new(Structures.Triclinic(), IntMat3.Diagonal(2, 1, 1), Mat3.Identity));
        var modes = NormalModes.Of(constants);
        double[] hessian = modes.Hessian();
        for (int n = 0; n < hessian.Length; n++)
        {
            var (row, column) = Math.DivRem(n, modes.Count);
            Assert.That(hessian[n], Is.EqualTo(constants[row / 3, column / 3][row % 3, column % 3]).Within(1e-10));
        }
    }

    [Test]
    public void AMissingFrame_IsRefusedWithBothCounts()
    {
        var scan = SymmetricScan.Cartesian(Cluster.Geometry, 0.01);
        Assert.That(
            () => scan.Solve(scan.Frames().Skip(1), SumRule.None),
            Throws.TypeOf<RefusalException>().With.Message.Contains("25 frames, but found 24")
        );
    }

    // CODATA 2018, from which the project's constants differ in the seventh digit.
    [TestCase("Ha", 1 / 27.211386)]
    [TestCase("cm-1", 8065.5439)]
    [TestCase("meV", 1000)]
    [TestCase("kcal/mol", 23.060548)]
    [TestCase("kJ/mol", 96.485332)]
    [TestCase("K", 11604.518)]
    [TestCase("THz", 241.79892)]
    public void AnElectronVolt_HasItsTabulatedValue(string unit, double value) =>
        Assert.That(EnergyUnit.Named(unit).FromElectronVolts(1), Is.EqualTo(value).Within(2e-4).Percent);
}
