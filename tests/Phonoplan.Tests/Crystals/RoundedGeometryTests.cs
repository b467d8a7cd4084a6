using Phonoplan.Anharmonic;
using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Tests.Crystals;

/// <summary>Rounding a cell, or noise under the tolerance, moves results only by about as much.</summary>
public class RoundedGeometryTests
{
    // Springs change by about their own size over 1 Å, and an error of the cell adds up over a few cells.
    private const double Gain = 30;

    // What is left when the cell is exact: the arithmetic of finite differences and of the eigenvalues.
    private const double Floor = 1e-9;

    private const int Seeds = 3;

    private static readonly ImmutableArray<Vec3> Points = [default, new(0.1, 0.23, 0.37), new(0.41, -0.17, 0.05)];

    private static IReadOnlyList<string> Lattices => BravaisCrystals.All;

    [TestCaseSource(nameof(Lattices))]
    public void Frequencies_FollowTheCell(string symbol) =>
        Compare(symbol, Seeds, Gain, cells => Squares(new DynamicalMatrix(Solved(cells)).Solve(Points)));

    [TestCaseSource(nameof(Lattices))]
    public void AcousticModes_StayAtZero(string symbol)
    {
        for (int seed = 0; seed < Seeds; seed++)
            foreach (var (name, cells, error) in Spoilt(symbol, seed))
            {
                double[] squares = Squares(new DynamicalMatrix(BravaisCrystals.Springs(cells)).Solve([default]));
                Assert.That(squares[..3], Is.All.EqualTo(0).Within(Floor * squares[^1]), $"{name}, error {error}");
            }
    }

    [TestCaseSource(nameof(Lattices))]
    public void PolarFrequencies_FollowTheCell(string symbol) =>
        Compare(symbol, Seeds, Gain, cells =>
            Squares(new DynamicalMatrix(Solved(cells), Charges(cells)).Solve(Points))
        );

    [TestCaseSource(nameof(Lattices))]
    public void ThermalProperties_FollowTheCell(string symbol) => Compare(symbol, Seeds, Gain, cells =>
        {
            var grid = QGrid.GammaCentred(cells.Primitive.Lattice, Divisions(symbol, 4));
            var mesh = new PhononMesh(new(Solved(cells)), grid, SymmetryOf(cells));
            var point = ThermalProperties.Compute(mesh, [300], new() { Cutoff = 0.05 }).Points[0];
            return [point.FreeEnergy, point.Entropy, point.HeatCapacity];
        });

    [TestCaseSource(nameof(Lattices))]
    public void Tetrahedra_AreCutAlongTheSameDiagonal(string symbol) => Compare(symbol, Seeds, 0, cells =>
        {
            var corners = Tetrahedra.CellCorners(QGrid.GammaCentred(cells.Primitive.Lattice, Divisions(symbol, 8)));
            return ((Vec3)corners[7]).ToArray();
        });

    [TestCaseSource(nameof(Lattices))]
    public void Velocities_FollowTheCell(string symbol) => Compare(symbol, Seeds, Gain, cells =>
        {
            // On axes of symmetry, where modes are degenerate.
            ImmutableArray<Vec3> points = [new(0, 0, 0.2), new(0.2, 0, 0), new(0.2, 0.2, 0), new(0.2, 0.2, 0.2)];
            var modes = new DynamicalMatrix(Solved(cells)).Solve(points, new() { Velocities = true });
            return [.. modes.VelocityTable.SelectMany(velocity => velocity.ToArray())];
        });

    [TestCaseSource(nameof(Lattices))]
    public void Conductivity_FollowsTheCell(string symbol) => Compare(symbol, Seeds, Gain, cells =>
        {
            var crystal = AnharmonicCrystal.WithRandomCubic(new(Solved(cells)));
            var grid = QGrid.GammaCentred(cells.Primitive.Lattice, Divisions(symbol, 3));

            // The random third order has no point symmetry, so none is used.
            var mesh = new ScatteringMesh(
                crystal.Dynamics,
                grid,
                CrystalSymmetry.None(cells.Primitive),
                new() { Cutoff = 0.05 }
            );
            return ThermalConductivity
                .Rta(new ThreePhonons(mesh, crystal.Cubic), new ScatteringConditions([300], Broadening.Gaussian(1)))
                .Kappa(0)
                .ToArray();
        });

    // Linewidths in the tail of the Gaussian follow the frequencies steeply, hence the larger gain.
    [TestCaseSource(nameof(Lattices))]
    public void PolarConductivityOnAReducedMesh_FollowsTheCell(string symbol) =>
        Compare(symbol, Seeds, 3 * Gain, cells =>
        {
            // The third order has the symmetry of the exact crystal, however much of it the cell shows.
            double forgiving = GeometryTolerances.Forgiving(cells.UnitCell.Lattice, cells.Tolerance);
            var loose = new CellSet(cells.UnitCell, cells.SupercellMatrix, Mat3.Identity, forgiving);
            var random = AnharmonicCrystal.WithRandomCubic(new(BravaisCrystals.Springs(loose))).Cubic;
            var cubic = CubicConstants.FromCompact(cells, random.Project(CrystalSymmetry.OfSupercell(loose)).Compact);

            var mesh = ScatteringMesh.Of(Solved(cells), Divisions(symbol, 3), Charges(cells), new() { Cutoff = 0.05 });
            var conditions = new ScatteringConditions([300], Broadening.Gaussian(1));
            var options = new TransportOptions { Coherence = CoherenceModel.Smm19 };
            var result = ThermalConductivity.Rta(new ThreePhonons(mesh, cubic), conditions, options);
            return [.. result.Relaxation[0].Kappa.ToArray(), .. result.Coherence!.Value[0].ToArray()];
        });

    [Test]
    public void ConductivityOfSilicon_FollowsNoiseThatHidesItsSymmetry()
    {
        const double Noise = 5e-5;
        Mat3 KappaOf(Crystal cell)
        {
            var cells = new CellSet(cell, IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
            var phonons = AnharmonicCrystal.StillingerWeberOn(cells).On(6);
            return ThermalConductivity.Rta(phonons, new([300])).Kappa(0);
        }

        var silicon = Structures.PrimitiveSilicon(AnharmonicCrystal.SiliconLattice);
        var exact = KappaOf(silicon);
        using var all = Assert.EnterMultipleScope();
        for (int seed = 0; seed < Seeds; seed++)
        {
            double moved = (KappaOf(silicon.Shaken(Noise, seed)) - exact).MaxAbs / exact.MaxAbs;
            Assert.That(moved, Is.LessThan(Noise), $"seed {seed}");
        }
    }

    [Test]
    public void ConstantsThatLackTheSymmetry_AreNotGivenIt()
    {
        var cells = new CellSet(BravaisCrystals.Make("cP", 1).Rounded(4), IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
        var springs = Solved(cells);
        double[] stifferAlongX = springs.Compact.ToArray();
        for (int block = 0; block < stifferAlongX.Length; block += 9)
            stifferAlongX[block] *= 1.05;

        var rounded = new DynamicalMatrix(springs);
        var lopsided = new DynamicalMatrix(HarmonicConstants.FromCompact(cells, stifferAlongX));
        Assert.That(rounded.Ideal, Is.Not.SameAs(rounded));
        Assert.That(lopsided.Ideal, Is.SameAs(lopsided));
    }

    [TestCaseSource(nameof(Lattices))]
    public void TheGroup_IsFoundAgainOrSaidToBeBorderline(string symbol)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var exact = SpaceGroup.Find(BravaisCrystals.Make(symbol, seed));
            Assert.That(BorderlineSymmetry.Find(exact, CellSet.DefaultTolerance), Is.Null, $"seed {seed}");
            foreach (var (name, cells, _) in Spoilt(symbol, seed))
            {
                var group = SpaceGroup.Find(cells.UnitCell, cells.Tolerance);
                if (group.Number != exact.Number)
                    Assert.That(
                        BorderlineSymmetry.Find(group, cells.Tolerance)?.Group.Number,
                        Is.EqualTo(exact.Number),
                        name
                    );
            }
        }
    }

    [Test]
    public void MomentsWithinTheTolerance_FoldOntoOneAtom()
    {
        var nickel = Structures.FaceCentredCube(3.52, ("Ni", default));
        var crystal = new Crystal(
            nickel.Lattice,
            nickel.Atoms.Select((atom, i) => atom with { Moment = MagneticMoment.Collinear(0.6 + 2e-4 * i) })
        );
        int AtomsAt(double tolerance) =>
            new CellSet(crystal, IntMat3.Identity, SpaceGroup.GuessPrimitiveMatrix(crystal, tolerance), tolerance)
                .Primitive
                .Count;
        Assert.That((AtomsAt(1e-3), AtomsAt(1e-5)), Is.EqualTo((1, 4)));
    }

    private static void Compare(string symbol, int seeds, double gain, Func<CellSet, double[]> result)
    {
        using var all = Assert.EnterMultipleScope();
        for (int seed = 0; seed < seeds; seed++)
        {
            double[] expected = result(
                new(BravaisCrystals.Make(symbol, seed), BravaisCrystals.Supercell(symbol, seed), Mat3.Identity)
            );
            double scale = expected.Max(Math.Abs);
            foreach (var (name, cells, error) in Spoilt(symbol, seed))
            {
                double moved = result(cells).Zip(expected, (a, b) => Math.Abs(a - b)).Max() / scale;
                Assert.That(moved, Is.LessThan(gain * error + Floor), name);
            }
        }
    }

    // Each spoilt copy of a crystal, with the size of its errors.
    private static IEnumerable<(string Name, CellSet Cells, double Error)> Spoilt(string symbol, int seed)
    {
        var crystal = BravaisCrystals.Make(symbol, seed);
        var matrix = BravaisCrystals.Supercell(symbol, seed);
        for (int decimals = 4; decimals <= 10; decimals++)
        {
            var cells = new CellSet(crystal.Rounded(decimals), matrix, Mat3.Identity);
            yield return ($"seed {seed}, {decimals} decimals", cells, Math.Pow(10, -decimals));
        }

        foreach (double tolerance in new[] { 1e-5, 1e-3 })
        foreach (double noise in new[] { 0.1 * tolerance, 0.7 * tolerance })
        {
            var cells = new CellSet(crystal.Shaken(noise, seed), matrix, Mat3.Identity, tolerance);
            yield return ($"seed {seed}, noise of {noise} Å", cells, noise);
        }
    }

    private static BornCharges Charges(CellSet cells)
    {
        var charges = cells.Primitive.Atoms.Select((_, i) => i == 0 ? cells.Primitive.Count - 1.0 : -1);
        return new(4 * Mat3.Identity, [.. charges.Select(charge => 0.5 * charge * Mat3.Identity)]);
    }

    // As a user gets them: from the few displacements that the symmetry found leaves.
    private static HarmonicConstants Solved(CellSet cells)
    {
        const double Reach = 7;
        IForceModel model = new CentralSprings(cells.Supercell, Reach, r => 40 / (r * r) * Math.Pow(1 - r / Reach, 2));
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        var forces = model.Evaluate(cells.Supercell, SystematicDisplacements.Generate(cells, symmetry));
        return FiniteDifferences.Harmonic(cells, symmetry, forces).Symmetrise();
    }

    // A supercell of less symmetry than the crystal gives constants that lack it too.
    private static CrystalSymmetry? SymmetryOf(CellSet cells)
    {
        var symmetry = CrystalSymmetry.Find(cells.Primitive, cells.Tolerance);
        return symmetry.Rotations.Length == CrystalSymmetry.OfSupercell(cells).Rotations.Length ? symmetry : null;
    }

    private static Int3 Divisions(string symbol, int count) =>
        new(count, count, BravaisCrystals.IsSheet(symbol) ? 1 : count);

    // Eigenvalues follow the matrix smoothly, which their roots do not near zero.
    private static double[] Squares(Modes modes) =>
        Array.ConvertAll(modes.AllFrequencies.ToArray(), frequency => frequency * Math.Abs(frequency));
}
