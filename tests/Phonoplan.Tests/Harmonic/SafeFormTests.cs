using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Harmonic;

/// <summary>The forms of the library that need no index, lattice or symmetry, and that can be stopped.</summary>
public class SafeFormTests
{
    private static readonly DynamicalMatrix Wurtzite = new(SpringCrystals.Wurtzite());
    private static readonly CellSet Silicon = new(
        Structures.PrimitiveSilicon(),
        IntMat3.Diagonal(2, 2, 2),
        Mat3.Identity
    );
    private static readonly IForceModel Model = StillingerWeber.Silicon;

    [Test]
    public void Kelvin_IsNeverTakenForAnIndex()
    {
        var mesh = new PhononMesh(Wurtzite, new Int3(3, 3, 2));
        double[] kelvin = [300, 0.1 + 0.2, 0];
        var thermal = ThermalProperties.Compute(mesh, kelvin);
        var moves = ThermalDisplacements.Compute(mesh, kelvin);
        Assert.That(thermal.AtKelvin(0), Is.EqualTo(thermal.Points[2]));
        Assert.That(thermal.AtKelvin(0.3), Is.EqualTo(thermal.Points[1]));
        Assert.That(moves.CartesianAtKelvin(0, 3), Is.EqualTo(moves.Cartesian(2, 3)));
        Assert.That(moves.CifAtKelvin(300, 1), Is.EqualTo(moves.Cif(0, 1)));
        var refusal = Assert.Throws<ArgumentOutOfRangeException>(() => thermal.AtKelvin(1))!;
        Assert.That(refusal.ParamName, Is.EqualTo("kelvin"));
        Assert.That(refusal.Message, Does.StartWith("1 K was not").And.Contain("300 K, 0.3 K, 0 K"));
        Assert.Throws<ArgumentOutOfRangeException>(() => moves.CartesianAtKelvin(double.PositiveInfinity, 0));
    }

    [Test]
    public void MeshOfTheMatrixAlone_IsReducedAndGivesTheWholeSum()
    {
        static double FreeEnergy(PhononMesh mesh) => ThermalProperties.Compute(mesh, [300]).AtKelvin(300).FreeEnergy;
        PhononMesh[] meshes = [new(Wurtzite, new Int3(5, 5, 3)), PhononMesh.ByLength(Wurtzite, 14)];
        foreach (var mesh in meshes)
        {
            var whole = new PhononMesh(Wurtzite, mesh.Grid, timeReversal: false);
            Assert.That(mesh.Grid.Divisions, Is.EqualTo(new Int3(5, 5, 3)));
            Assert.That(mesh.Points.Count, Is.EqualTo(10));
            Assert.That(FreeEnergy(mesh), Is.EqualTo(FreeEnergy(whole)).Within(1e-9));
        }
    }

    [Test]
    public void LengthThatTies_GoesToTheEvenNumberHoweverTheCellIsRounded([Values(3.9999, 4, 4.0001)] double edge)
    {
        var lattice = new Lattice(edge * Mat3.Identity);
        Assert.That(QGrid.ByLength(lattice, 50, []).Divisions, Is.EqualTo(new Int3(12, 12, 12)));
        Assert.That(QGrid.ByLength(lattice, 54, []).Divisions, Is.EqualTo(new Int3(14, 14, 14)));
    }

    [Test]
    public void StandardPath_OfAHexagonalCrystalStartsFromGammaToM()
    {
        var first = BandStructure.OnStandardPath(Wurtzite, 3).Panels[0];
        double zoneEdge = Wurtzite.Primitive.Lattice.Reciprocal[0].Length / 2;
        Assert.That(first.Segment.FromLabel, Is.EqualTo(@"$\Gamma$"));
        Assert.That(first.Segment.ToLabel, Is.EqualTo(@"$\mathrm{M}$"));
        Assert.That(first.Distances[2], Is.EqualTo(zoneEdge).Within(1e-12));
    }

    [Test]
    public void MatrixView_HasTheElementsOfTheFlatMatrix()
    {
        var dynamical = new DynamicalMatrix(SpringCrystals.Triclinic());
        var q = new Vec3(0.1, 0.23, 0.37);
        var flat = dynamical.At(q);
        var view = dynamical.MatrixAt(q);
        for (int n = 0; n < flat.Length; n++)
        {
            var (row, column) = Math.DivRem(n, view.Size);
            var (real, imaginary) = view.Block(row / 3, column / 3);
            Assert.That(view[row, column], Is.EqualTo(flat[n]));
            Assert.That(real[row % 3, column % 3], Is.EqualTo(flat[n].Real));
            Assert.That(imaginary[row % 3, column % 3], Is.EqualTo(flat[n].Imaginary));
        }

        Assert.Throws<ArgumentOutOfRangeException>(() => _ = view[0, view.Size]);
    }

    [Test]
    public void CancelledMesh_StopsEverySum()
    {
        using var source = new CancellationTokenSource();
        var mesh = new PhononMesh(Wurtzite, new Int3(3, 3, 2)) { Cancellation = source.Token };
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => _ = mesh.Modes);
        Assert.Throws<OperationCanceledException>(() => ThermalProperties.Compute(mesh, [300]));
        Assert.Throws<OperationCanceledException>(() => ThermalDisplacements.Compute(mesh, [300]));
        Assert.Throws<OperationCanceledException>(() => DensityOfStates.Total(mesh));
        Assert.Throws<OperationCanceledException>(() => DensityOfStates.Projected(mesh, Projection.Atoms));
    }

    [Test]
    public void ConstantsOfAModel_AgreeWithAFitOfRandomMoves()
    {
        var differences = ForceConstantSet.FromModel(Silicon, Model);
        var fit = ForceConstantSet.FromForces(Silicon, RandomForces());
        var harmonic = Symmetrisation.Compare(differences.Harmonic, fit.Harmonic);
        var cubic = Symmetrisation.Compare(differences.Cubic, fit.Cubic);

        // Moves of 0.03 Å leave an error of second order, of about a percent or less.
        Assert.That(harmonic.LargestChange, Is.LessThan(0.01 * harmonic.LargestConstant));
        Assert.That(cubic.LargestChange, Is.LessThan(0.02 * cubic.LargestConstant));
    }

    [Test]
    public void LongCalculations_ReportRisingSharesAndStopHalfway([Values("model", "pairs", "fc2", "fc3")] string kind)
    {
        var symmetry = CrystalSymmetry.OfSupercell(Silicon);
        var pairs = Model.Evaluate(Silicon.Supercell, PairDisplacements.Generate(Silicon, symmetry));
        object Run(Listener listener, CancellationToken token) =>
            kind switch
            {
                "model" => ForceConstantSet.FromModel(Silicon, Model, 4, listener, token),
                "pairs" => FiniteDifferences.Cubic(Silicon, symmetry, pairs, null, listener, token),
                "fc2" => ForceConstantFit.Harmonic(Silicon, symmetry, RandomForces(), null, listener, token),
                _ => ForceConstantSet.FromForces(Silicon, RandomForces(), null, listener, token),
            };

        List<double> shares = [];
        Run(new(shares.Add), CancellationToken.None);
        Assert.That(shares, Is.Ordered.And.Some.InRange(0.01, 0.99));
        Assert.That(shares[^1], Is.EqualTo(1));

        using var source = new CancellationTokenSource();
        void CancelOnceUnderWay(double share)
        {
            if (share > 0)
                source.Cancel();
        }

        Assert.Throws<OperationCanceledException>(() => Run(new(CancelOnceUnderWay), source.Token));
    }

    private static DisplacementSet RandomForces()
    {
        var random = new Random(1);
        double Step() => 0.002 * (random.NextDouble() - 0.5);
        List<DisplacedCell> cells = [];
        for (int n = 0; n < 10; n++)
        {
            Vec3[] moves = [.. Silicon.Supercell.Atoms.Select(_ => new Vec3(Step(), Step(), Step()))];
            cells.Add(DisplacedCell.FromVectors(moves));
        }

        return Model.Evaluate(Silicon.Supercell, new(Silicon.Supercell.Count, [.. cells]));
    }

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
