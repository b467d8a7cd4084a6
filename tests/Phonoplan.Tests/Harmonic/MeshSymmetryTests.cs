using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;
using Phonoplan.Tests.ForceConstants;
using Phonoplan.Volume;

namespace Phonoplan.Tests.Harmonic;

/// <summary>A mesh is reduced only by the symmetry that the constants have. The whole mesh is the reference.</summary>
[Parallelizable(ParallelScope.All)]
public class MeshSymmetryTests
{
    private static readonly Int3 Divisions = new(4, 4, 4);

    private static IEnumerable<string> Lattices => BravaisCrystals.All;

    private static string[] Faults => ["supercell", "constants", "charges"];

    [TestCaseSource(nameof(Faults))]
    public void Averages_AreThoseOfTheWholeMesh(string fault)
    {
        var dynamical = Lopsided(fault);
        var reduced = dynamical.Mesh(Divisions);
        var whole = dynamical.Mesh(Divisions, reduced: false);
        static double[] Averages(PhononMesh mesh) =>
            [
                ThermalProperties.Compute(mesh, [300]).Points[0].FreeEnergy,
                .. DensityOfStates.Total(mesh, new() { Width = 0.3, Method = DosMethod.Gaussian }).Curve(),
                .. ThermalDisplacements.Compute(mesh, [300]).Cartesian(0, 1).ToArray(),
            ];
        Assert.That(Averages(reduced), Is.EqualTo(Averages(whole)).Within(1e-6)); // The dipole sum is cut off.
        Assert.That(reduced.Points.Count, Is.InRange(9, 36)); // The crystal's own symmetry would leave 8.
    }

    [TestCaseSource(nameof(Lattices))]
    public void SymmetricConstants_KeepEveryRotation_InANoisyCell(string lattice)
    {
        var exact = BravaisCrystals.Make(lattice, 3);
        var (cells, symmetry) = Samples.WithSymmetry(
            new(exact.Shaken(1e-4, 1), BravaisCrystals.Supercell(lattice, 3), Mat3.Identity, tolerance: 3e-3)
        );
        var primitive = CrystalSymmetry.Find(cells.Primitive, cells.Tolerance);
        var constants = BravaisCrystals.Springs(cells).Project(symmetry);
        var born = SpringCrystals.Born(cells.Primitive).Symmetrise(primitive);
        int count = CrystalSymmetry.Find(exact).Rotations.Length;
        Assert.That(MatrixSymmetry.Rotations(new(constants), primitive), Has.Length.EqualTo(count));
        Assert.That(MatrixSymmetry.Rotations(new(constants, born), primitive), Has.Length.EqualTo(count));
    }

    [TestCaseSource(nameof(Faults))]
    public void Velocity_IsNotAveragedOverRotationsThatAreLacking(string fault)
    {
        var dynamical = Lopsided(fault);
        var rotations = CrystalSymmetry.Find(dynamical.Primitive).Rotations;
        Vec3 q = new(0.2, 0.2, 0.2);
        var velocity = dynamical.Solve([q], new() { Velocities = true, Rotations = rotations }).Velocities(0)[^1];
        const double Step = 1e-5;
        for (int axis = 0; axis < 3; axis++)
        {
            var shift = dynamical.Primitive.Lattice.Vectors * (Step * Vec3.Unit(axis));
            var beside = dynamical.Solve([q + shift, q - shift]);
            double slope = (beside.Frequencies(0)[^1] - beside.Frequencies(1)[^1]) / (2 * Step);
            Assert.That(velocity[axis], Is.EqualTo(slope).Within(1e-4));
        }
    }

    [Test]
    public void GruneisenAverage_IsThatOfTheWholeMesh()
    {
        static DynamicalMatrix At(double scale) =>
            new(BravaisCrystals.Springs(Cells(IntMat3.Diagonal(2, 1, 1), scale)));
        var model = new GruneisenModel(At(1), At(1.01), At(0.99));
        var grid = QGrid.GammaCentred(model.Reference.Primitive.Lattice, Divisions, new(0.5, 0.5, 0.5));
        var reduced = model.OnMesh(grid.Reduce(CrystalSymmetry.Find(model.Reference.Primitive).Rotations));
        Assert.That(reduced.Average(300), Is.EqualTo(model.OnMesh(grid.Reduce([], false)).Average(300)).Within(1e-9));
    }

    [Test]
    public void Conductivity_IsThatOfTheWholeMesh(
        [Values("fc2 supercell", "fc3 supercell", "fc3 values")] string fault,
        [Values] bool isFull
    )
    {
        var crystal = Anharmonic(fault);
        var conditions = new ScatteringConditions([300], Broadening.Gaussian(1));
        var options = new TransportOptions { BoundaryMicrometres = 1e-3 };
        double[] Kappa(ThreePhonons phonons) =>
            (
                isFull
                    ? ThermalConductivity.Lbte(phonons, conditions, options)
                    : ThermalConductivity.Rta(phonons, conditions, options)
            )
                .Kappa(0)
                .ToArray();
        double[] whole = Kappa(crystal.On(3, new() { ReducePoints = false }));
        Assert.That(Kappa(crystal.On(3)), Is.EqualTo(whole).Within(1e-6 * whole.Max()));
    }

    [Test]
    public void LinewidthsOfLowerSymmetry_AreRefusedOnTheCrystalsOwnPoints()
    {
        var crystal = Anharmonic("fc3 values");
        var primitive = crystal.Dynamics.Primitive;
        var grid = QGrid.GammaCentred(primitive.Lattice, new(2, 2, 2));
        var mesh = new ScatteringMesh(crystal.Dynamics, grid, CrystalSymmetry.Find(primitive));
        var widths = new ThreePhonons(mesh, crystal.Cubic).LinewidthsAt([.. mesh.Points.Select(p => p.Q)], new([300]));
        Assert.That(
            () => ThermalConductivity.Rta(mesh, widths),
            Throws.ArgumentException.With.Message.Contains("lack")
        );
    }

    [Test]
    public void SymmetricCubicConstants_KeepTheMesh()
    {
        var mesh = AnharmonicCrystal.Silicon.On(4).Mesh;
        Assert.That(mesh.Points, Has.Length.EqualTo(8));
        Assert.That(new ThreePhonons(mesh, AnharmonicCrystal.Silicon.Cubic).Mesh, Is.SameAs(mesh));
    }

    [Test]
    public void RotationsThatPassButFormNoGroup_AreCutToOne()
    {
        var rotations = CrystalSymmetry.Find(Structures.PrimitiveSilicon()).Rotations;
        var kept = Subgroups.Passing(rotations, r => r != 5);
        Assert.That(kept, Has.Length.GreaterThan(1).And.No.Member(rotations[5]));
        Assert.That(kept.SelectMany(a => kept.Select(b => a * b)).Distinct(), Is.EquivalentTo(kept));
    }

    // Zinc blende with six decimals.
    private static CellSet Cells(IntMat3 supercell, double scale = 1)
    {
        var crystal = BravaisCrystals.Make("cF", 1);
        var scaled = new Crystal(new(scale * crystal.Lattice.Vectors), crystal.Atoms);
        return new(scaled.Rounded(6), supercell, Mat3.Identity, tolerance: 1e-4);
    }

    private static HarmonicConstants Springs(IntMat3 supercell)
    {
        var (cells, symmetry) = Samples.WithSymmetry(Cells(supercell));
        return BravaisCrystals.Springs(cells).Project(symmetry);
    }

    private static DynamicalMatrix Lopsided(string fault)
    {
        if (fault == "supercell")
            return new(Springs(IntMat3.Diagonal(3, 2, 2)));
        var constants = Springs(IntMat3.Diagonal(2, 2, 2));
        if (fault == "charges")
            return new(constants, new(3 * Mat3.Identity, [Mat3.Diagonal(1, 1, 1.5), Mat3.Diagonal(-1, -1, -1.5)]));
        double[] noise = Samples.Noise(constants.Compact.Length);
        double[] values = [.. constants.Compact.ToArray().Zip(noise, (value, error) => value + 0.01 * error)];
        return new(HarmonicConstants.FromCompact(constants.Cells, values).Symmetrise());
    }

    private static AnharmonicCrystal Anharmonic(string fault)
    {
        IntMat3 Supercell(string which) => IntMat3.Diagonal(2, 2, fault == which ? 1 : 2);
        var (cells, symmetry) = Samples.WithSymmetry(Cells(Supercell("fc3 supercell")));
        var cubic = Samples.NoisyCubic(cells);
        return new(
            new(Springs(Supercell("fc2 supercell"))),
            fault == "fc3 values" ? cubic.Symmetrise() : cubic.Project(symmetry)
        );
    }
}
