using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;
using Phonoplan.Vibrations;
using Phonoplan.Volume;

namespace Phonoplan.Tests;

/// <summary>An argument that belongs to another crystal, cell or mesh, or lies out of range, is refused by name.</summary>
public class MismatchedArgumentTests
{
    private static readonly ScatteringConditions Warm = new([100, 300], Broadening.Gaussian(1));
    private static readonly Int3 Divisions = new(2, 2, 2);

    private static DynamicalMatrix Silicon => AnharmonicCrystal.Silicon.Dynamics;

    private static CellSet Cells => Silicon.Constants.Cells;

    [Test]
    public void GridOfAnotherLattice()
    {
        var symmetry = CrystalSymmetry.Find(Silicon.Primitive);
        var grid = QGrid.GammaCentred(new(5.43 * Mat3.Identity), Divisions);
        Refuses("grid", () => new ScatteringMesh(Silicon, grid, symmetry));
        Refuses("grid", () => new PhononMesh(Silicon, grid));
        Refuses("points", () => Gruneisen().OnMesh(grid.Reduce([])));
    }

    [Test]
    public void RotationsOfAnotherLattice()
    {
        var hexagonal = CrystalSymmetry.Find(Structures.Wurtzite()).Rotations;
        Refuses("rotations", () => QGrid.GammaCentred(Silicon.Primitive.Lattice, Divisions).Reduce(hexagonal));
        Refuses("rotations", () => QGrid.ByLength(Silicon.Primitive.Lattice, 20, hexagonal));
        Refuses("options", () => Silicon.Solve([default], new() { Velocities = true, Rotations = hexagonal }));
    }

    [Test]
    public void SymmetryOfAnotherCrystalWithAsManyAtoms([Values("cP", "cF", "hR")] string lattice)
    {
        var cells = new CellSet(BravaisCrystals.Make("oF", 0), IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
        var other = new CellSet(BravaisCrystals.Make(lattice, 0), cells.SupercellMatrix, Mat3.Identity);
        var constants = BravaisCrystals.Springs(cells);
        var data = Forces(cells);
        var supercell = CrystalSymmetry.OfSupercell(other);
        var primitive = CrystalSymmetry.Find(other.Primitive);
        var grid = QGrid.GammaCentred(cells.Primitive.Lattice, Divisions);
        Refuses("symmetry", () => SystematicDisplacements.Generate(cells, supercell));
        Refuses("symmetry", () => PairDisplacements.Generate(cells, supercell));
        Refuses("symmetry", () => RandomDisplacements.EstimateCount(cells, supercell, 2));
        Refuses("symmetry", () => FiniteDifferences.Harmonic(cells, supercell, data));
        Refuses("symmetry", () => ForceConstantFit.Harmonic(cells, supercell, data));
        Refuses("symmetry", () => constants.Project(supercell));
        Refuses("symmetry", () => constants.AverageOverSpaceGroup(supercell));
        Refuses("symmetry", () => constants.ImposeRotationalSumRules(supercell));
        Refuses("symmetry", () => new PhononMesh(new(constants), grid, primitive));
        Refuses("symmetry", () => new ScatteringMesh(new(constants), grid, primitive));
    }

    [Test]
    public void SymmetryOfAScaledCopy_Serves()
    {
        var symmetry = CrystalSymmetry.OfSupercell(AnharmonicCrystal.SiliconCells(5.6));
        double change = Symmetrisation.Compare(Silicon.Constants, Silicon.Constants.Project(symmetry)).LargestChange;
        Assert.That(change, Is.LessThan(1e-9));
    }

    [Test]
    public void DataOfAnotherSupercell()
    {
        var other = SpringCrystals.Triclinic();
        var pairs = PairDisplacements.Generate(Cells, CrystalSymmetry.OfSupercell(Cells));
        IForceModel model = StillingerWeber.Silicon;
        Refuses("set", () => pairs.Within(other.Cells, 3));
        Refuses("displacements", () => model.Evaluate(Silicon.Primitive, pairs));
        Refuses("atomCount", () => pairs.Cells[^1].ToVectors(2));
        Refuses("compact", () => HarmonicConstants.FromCompact(Cells, other.Compact));
        Refuses("compact", () => CubicConstants.FromCompact(Cells, other.Compact));
        Refuses("full", () => HarmonicConstants.FromFull(Cells, other.ToFull()));
        Refuses("after", () => Symmetrisation.Compare(other, Silicon.Constants));
    }

    // These can come from a user's files, so they are refusals that a command reports.
    [Test]
    public void ChargesForcesAndConstantsOfAnotherCrystal()
    {
        var other = AnharmonicCrystal.Triclinic;
        var symmetry = CrystalSymmetry.OfSupercell(Cells);
        static void Says(string words, Func<object> call) =>
            Assert.That(() => call(), Throws.TypeOf<RefusalException>().With.Message.Contains(words));
        Says("Born charges for 3 atoms", () => new DynamicalMatrix(Silicon.Constants, other.Dynamics.Born));
        Says("Born charges for 3 atoms", () =>
            other.Dynamics.Born!.Symmetrise(CrystalSymmetry.Find(Silicon.Primitive))
        );
        Says("displacements are for", () => ForceConstantFit.Harmonic(Cells, symmetry, Forces(other.Cubic.Cells)));
        Says("different primitive cells", () => new CubicGruneisen(Silicon, other.Cubic));
    }

    [Test]
    public void ScatteringOfAnotherMeshOrCrystal()
    {
        var phonons = AnharmonicCrystal.Silicon.On(2);
        var mesh = phonons.Mesh;
        var foreign = AnharmonicCrystal.Silicon.On(3).Mesh.Points[1];
        Refuses("point", () => phonons.StrengthsAt(foreign));
        Refuses("point", () => mesh.TripletCount(foreign));

        Vec3[] points = [.. mesh.Points.Select(point => point.Q)];
        var heavier = AnharmonicCrystal.Silicon with { Dynamics = new(Silicon.Constants, frequencyScale: 0.6) };
        Refuses("linewidths", () => ThermalConductivity.Rta(mesh, heavier.On(2).LinewidthsAt(points, Warm)));
        var own = phonons.LinewidthsAt(points, Warm);
        var sharper = phonons.LinewidthsAt(points[1], Warm with { Broadening = Broadening.Gaussian(0.5) });
        Refuses("linewidths", () => ThermalConductivity.Rta(mesh, own.SetItem(1, sharper)));

        var imaginary = SelfEnergy.Imaginary(phonons, points[1], [0, 5, 10], Warm);
        Refuses("real", () =>
            SelfEnergy.SpectralFunction(imaginary, SelfEnergy.Real(phonons, points[2], [0, 5, 10], Warm))
        );
    }

    [Test]
    public void KelvinInPlaceOfAnIndex()
    {
        var phonons = AnharmonicCrystal.Silicon.On(2);
        var result = ThermalConductivity.Rta(phonons, Warm);
        Assert.That(() => result.Kappa(300), Throws.Exception.With.Message.Contains("For 300 K, pass 1."));
        Refuses("temperature", () => result.Kappa(300));
        Refuses("temperature", () => CumulativeConductivity.ByFrequency(result, 300));
        Refuses("temperature", () => CumulativeConductivity.ByFreePath(result, 300));
        Refuses("temperature", () => result.Carriers[0].TotalWidth(300, 0));
        Refuses("temperature", () => result.Carriers[0].Linewidths.Lifetime(300, 0));
        Refuses("temperature", () => Warm.Occupation(5, 300));
        Refuses("temperature", () => SelfEnergy.Imaginary(phonons, default, [1], Warm).Curve(300, 0).Length);
        Refuses("temperature", () => ThermalDisplacements.Compute(Silicon.Mesh(Divisions), [300]).Cif(300, 0));
    }

    // Most of these would otherwise give the value of the next row.
    [Test]
    public void IndexOutOfRange()
    {
        var cubic = AnharmonicCrystal.Silicon.Cubic;
        Refuses("atom", () => Silicon.Constants.Block(0, 54));
        Refuses("primitiveAtom", () => Silicon.Constants.Block(2, 0));
        Refuses("other", () => Silicon.Constants[0, -1]);
        Refuses("third", () => cubic.Block(0, 0, 54).Length);
        Refuses("second", () => cubic[0, 54, 0].Length);
        Refuses("other", () => new ThermalSampler(Silicon.Constants, 300).Covariance(0, 54));
        Refuses("mode", () => NormalModes.Of(SpringCrystals.SimpleCubic()).Direction(81));

        var modes = Silicon.Solve([default], new() { Eigenvectors = true, Velocities = true });
        Refuses("point", () => modes.Frequencies(1).Length);
        Refuses("point", () => modes.Velocities(1).Length);
        Refuses("band", () => modes.Eigenvector(0, 6).Length);
        Refuses("point", () => Gruneisen().At([default]).Parameters(1).Length);

        var whole = Silicon.Mesh(Divisions, reduced: false);
        Refuses("point", () => whole.Grid.QPoint(8));
        Refuses("point", () => whole.Points.IrreducibleOf(8));
        Refuses("point", () => whole.Points.RotationOf(8));
        Refuses("irreducible", () => whole.Points.Weight(8));
        Refuses("irreducible", () => whole.Points.QPoint(8));
        Refuses("index", () => DensityOfStates.Total(whole).Curve(1).Length);
        Refuses("atom", () => ThermalDisplacements.Compute(whole, [300]).Cartesian(0, 2));

        var phonons = AnharmonicCrystal.Silicon.On(2);
        var spectrum = SelfEnergy.Imaginary(phonons, default, [1], Warm);
        Refuses("band", () => phonons.LinewidthsAt(default(Vec3), Warm)[0, 6]);
        Refuses("band", () => spectrum.Curve(0, 6).Length);
        Refuses("bands", () => spectrum.Mean(0, [5, 6]));
    }

    [Test]
    public void AtomOrOperationOutOfRange()
    {
        var symmetry = CrystalSymmetry.Find(Silicon.Primitive);
        var group = SpaceGroup.Find(Silicon.Primitive);
        Refuses("atom", () => Cells.PrimitiveOf(54));
        Refuses("atom", () => Cells.CellOf(54));
        Refuses("atom", () => Cells.Translate(-1, default));
        Refuses("origin", () => Cells.RelativeTo(54, 0));
        Refuses("primitiveAtom", () => Cells.AtomAt(2, default));
        Refuses("atom", () => Cells.Images[0, 54].Length);
        Refuses("primitiveAtom", () => Cells.Images[2, 0].Length);
        Refuses("atom", () => Cells.Primitive.CartesianPosition(2));
        Refuses("displacements", () => Cells.Primitive.Displace(new Vec3[3]));
        Refuses("operation", () => symmetry.CartesianRotation(48));
        Refuses("operation", () => symmetry.Permutation(48).Length);
        Refuses("atom", () => symmetry.Image(0, 2));
        Refuses("atom", () => symmetry.IndependentOf(2));
        Refuses("atom", () => symmetry.SiteSymmetry(2));
        Refuses("to", () => symmetry.RotationsTaking(0, 2));
        Refuses("rotation", () => symmetry.PermutationTaking(48, 0, 0));
        Refuses("atom", () => group.WyckoffLetter(2));
        Refuses("atom", () => group.SitePointGroup(2));
    }

    private static void Refuses(string parameter, Func<object> call) =>
        Assert.That(() => call(), Throws.InstanceOf<ArgumentException>().With.Property("ParamName").EqualTo(parameter));

    private static DisplacementSet Forces(CellSet cells)
    {
        IForceModel model = new CentralSprings(cells.Supercell, 4.5, 2);
        return model.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, CrystalSymmetry.None(cells)));
    }

    private static GruneisenModel Gruneisen()
    {
        static DynamicalMatrix At(double lattice) =>
            new(AnharmonicCrystal.HarmonicOn(AnharmonicCrystal.SiliconCells(lattice)));
        return new(Silicon, At(5.45), At(5.41));
    }
}
