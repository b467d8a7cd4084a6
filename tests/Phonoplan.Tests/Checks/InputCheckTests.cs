using Phonoplan.Checks;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Vibrations;
using Phonoplan.Volume;

namespace Phonoplan.Tests.Checks;

public class InputCheckTests
{
    [TestCase("H", "H", 0.74, false)]
    [TestCase("N", "N", 1.10, false)]
    [TestCase("H", "F", 0.92, false)]
    [TestCase("S", "O", 1.43, false)]
    [TestCase("Cr", "Cr", 1.68, false)]
    [TestCase("U", "O", 1.75, false)]
    [TestCase("H", "H", 0.39, true)]
    [TestCase("Si", "Si", 1.24, true)]
    [TestCase("O", "Pb", 1.1, true)]
    public void Atoms_AreJudgedByTheirElementsAcrossTheWallOfASkewedCell(
        string first,
        string second,
        double distance,
        bool isTooClose
    )
    {
        var lattice = new Lattice(new(new(7, 0, 0), new(22, 6, 0), new(-3, 13, 8)));
        var across = lattice.ToReduced(distance * new Vec3(-0.6, 0, -0.8)).Wrap();
        var crystal = Structures.Make(lattice.Vectors, (first, default), (second, across));
        string? finding = CloseAtoms.In(crystal)?.Finding;
        Assert.That(finding, isTooClose ? Does.Contain($"1 ({first}) and 2 ({second}) are only {distance}") : Is.Null);
    }

    [Test]
    public void ALatticeInNanometres_PutsAnAtomOnItsImage() =>
        Assert.That(
            CloseAtoms.In(Structures.Make(Mat3.Diagonal(0.335, 0.335, 0.335), ("Po", default)))?.Finding,
            Does.Contain("own image")
        );

    [TestCase(0.01, 2, null)]
    [TestCase(0.3, 2, null)]
    [TestCase(5e-4, 2, null)]
    [TestCase(5e-4, 3, "so small")]
    [TestCase(1e-6, 2, "so small")]
    [TestCase(1, 3, "too large")]
    public void AStep_IsJudgedForItsOrder(double length, int order, string? finding) =>
        Assert.That(Amplitudes.OfStep(length, order)?.Finding, finding is null ? Is.Null : Does.Contain(finding));

    [TestCase(1, null)]
    [TestCase(-1, "sign")]
    [TestCase(1000, "units")]
    [TestCase(23.061, "units")] // kcal/mol/Å taken for eV/Å.
    [TestCase(1 / 25.711, "units")] // Ry/bohr taken for eV/Å.
    public void TrainingForces_AreJudgedDespiteLargeResidualForces(double factor, string? advice)
    {
        var silicon = Structures.Silicon();
        IForceModel model = StillingerWeber.Silicon;
        var data = model.Evaluate(silicon, RandomDisplacements.Generate(silicon.Count, new(6, 1, 0.02)));
        DisplacedCell Spoil(DisplacedCell cell) =>
            cell with
            {
                Forces = [.. cell.Forces.Select((force, atom) => 0.7 * factor * force + 5 * Vec3.Unit(atom % 3))],
            };
        var doubt = RestoringForces.Of(silicon, data with { Cells = [.. data.Cells.Select(Spoil)] });
        Assert.That(doubt?.Advice, advice is null ? Is.Null : Does.Contain(advice));
    }

    [Test]
    public void AnUnstableCrystal_IsNotAccusedButItsNegativeIs()
    {
        // Springs along the edges of a cube hold each atom, and weaker negative ones on its faces let it shear.
        var cube = Structures.Make(Mat3.Diagonal(3, 3, 3), ("Po", default));
        var cells = new CellSet(cube, IntMat3.Diagonal(4, 4, 4), Mat3.Identity);
        var unstable = SpringCrystals.Constants(cells, 4.5, length => length < 3.5 ? 2 : -0.3);
        var negative = HarmonicConstants.FromCompact(cells, [.. unstable.Compact.ToArray().Select(value => -value)]);
        var edge = new Phonoplan.Harmonic.DynamicalMatrix(unstable).Solve([new(0.5, 0, 0)]);
        Assert.That(edge.Frequencies(0)[0], Is.LessThan(-0.5));
        Assert.That(RestoringForces.OfSign(unstable), Is.Null);
        Assert.That(RestoringForces.OfSign(negative), Is.Not.Null);
    }

    [TestCase(119, null)]
    [TestCase(-119, "sign")]
    [TestCase(119000, "units")]
    public void AMolecule_IsJudgedByItsBond(double spring, string? advice)
    {
        var molecule = new Geometry([new(Element.Of("C"), default), new(Element.Of("O"), new(1.128, 0, 0))]);
        var hessian = new double[36];
        hessian[0] = hessian[21] = spring;
        hessian[3] = hessian[18] = -spring;
        var doubt = RestoringForces.Of(NormalModes.FromHessian(molecule, hessian, SumRule.None));
        Assert.That(doubt?.Advice, advice is null ? Is.Null : Does.Contain(advice));
    }

    [Test]
    public void AMistypedEnergy_IsNamedInAnyRow([Values] EosForm form, [Values(6, 11)] int count)
    {
        var state = new EquationOfState(form, -15000, 90, 4.5, 160);
        double[] volumes = [.. Enumerable.Range(0, count).Select(row => 140 + 50.0 * row / (count - 1))];
        double[] energies = [.. volumes.Select(volume => Math.Round(state.EnergyAt(volume), 4))];
        Assert.That(EnergyCurve.Of("energy", volumes, energies, row => $"row {row}"), Is.Null);
        for (int wrong = 0; wrong < count; wrong++)
        {
            double[] typed = [.. energies];
            typed[wrong] += 1;
            var doubt = EnergyCurve.Of("energy", volumes, typed, row => $"row {row}");
            Assert.That(doubt?.Finding, Does.Contain($"energy of row {wrong},"));
        }
    }
}
