using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Numerics;
using Phonoplan.Potentials.Models;
using Phonoplan.Symmetry;

namespace Phonoplan.Formats.Tests.Phono3py;

public sealed class Phono3pyFormatTests : IDisposable
{
    private static readonly CellSet Cells = new(
        Structures.Silicon(),
        IntMat3.Diagonal(1, 1, 2),
        Structures.FaceCentred
    );
    private static readonly CrystalSymmetry Symmetry = CrystalSymmetry.OfSupercell(Cells);
    private static readonly IForceModel Model = StillingerWeber.Silicon;
    private static readonly DisplacementSet Planned = PairDisplacements.Generate(Cells, Symmetry),
        Computed = Model.Evaluate(Cells.Supercell, Planned);
    private static readonly CubicConstants Cubic = FiniteDifferences.Cubic(Cells, Symmetry, Computed).Symmetrise();

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Test]
    public void Parameters_ComeBackInAnyCalculatorsUnits([Values(null, "qe")] string? calculator, [Values] bool random)
    {
        var near = Planned.IndicesWithin(Cells, 4);
        var set = random
            ? Model.Evaluate(Cells.Supercell, RandomDisplacements.Generate(16, new(2)))
            : Planned with
            {
                Cells = [.. Planned.Cells.Select((cell, n) => near.Contains(n) ? Computed.Cells[n] : cell)],
            };
        var phononCells = new CellSet(Cells.UnitCell, IntMat3.Diagonal(2, 1, 2), Cells.PrimitiveMatrix);
        var phonon = SystematicDisplacements.Generate(phononCells, CrystalSymmetry.OfSupercell(phononCells));
        var document = new Phono3pyDocument(new(Cells) { Calculator = calculator, Displacements = set })
        {
            Cutoff = 4,
            PhononCells = phononCells,
            PhononDisplacements = phonon,
        };
        var file = Phono3pyFile.Read(Save("phono3py_params.yaml", document.Write));
        Assert.That(Numbers(file.Displacements!), Is.EqualTo(Numbers(set)).Within(1e-12)); // Fifteen decimals.
        Assert.That(Numbers(file.PhononDisplacements!), Is.EqualTo(Numbers(phonon)).Within(1e-12));
        Assert.That(file.Cutoff, Is.EqualTo(4).Within(1e-8));
        Assert.That(file.PhononSupercellMatrix, Is.EqualTo(phononCells.SupercellMatrix));
    }

    [Test]
    public void Forces_ComeBackWithTheSameDigest()
    {
        var units = CalculatorUnits.Of("qe");
        var read = ForcesFile.Read(
            Save("FORCES_FC3", stream => ForcesFile.Write(stream, Computed, units)),
            16,
            Planned,
            units
        );
        Assert.That(
            read.Cells.Zip(Computed.Cells)
                .SelectMany(pair => pair.First.Forces.Zip(pair.Second.Forces, (a, b) => (a - b).MaxAbs)),
            Has.All.LessThan(2e-9)
        );
        Assert.That(ForceRecord.DigestOf(read).Matches(ForceRecord.DigestOf(Computed)));
    }

    [Test]
    public void ForcesOfOtherDisplacements_AreRefusedAtTheirLine()
    {
        string path = Save("FORCES_FC3", stream => ForcesFile.Write(stream, Computed));
        var longer = PairDisplacements.Generate(Cells, Symmetry, new(0.06));
        Assert.That(Assert.Throws<InputException>(() => ForcesFile.Read(path, 16, longer))!.Line, Is.EqualTo(2));
        File.WriteAllLines(path, File.ReadAllLines(path).Where((_, line) => line != 5));
        Assert.That(
            Assert.Throws<InputException>(() => ForcesFile.Read(path, 16, Planned))!.Cause,
            Does.Contain("after 15 forces")
        );
    }

    [Test]
    public void CubicHdf5_ComesBackCompactOrFull([Values] bool full) =>
        Assert.That(
            ConstantsHdf5
                .ReadCubic(Save("fc3.hdf5", stream => ConstantsHdf5.Write(stream, Cubic, full)), Cells)
                .Compact.ToArray(),
            Is.EqualTo(Cubic.Compact.ToArray())
        );

    [Test]
    public void CubicHdf5_OfAnotherPrimitiveCellIsRefusedUnlessItCoversThisOne()
    {
        var cube = new CellSet(Cells.UnitCell, Cells.SupercellMatrix, Mat3.Identity);
        Assert.Throws<InputException>(() =>
            ConstantsHdf5.ReadCubic(Save("fc3.hdf5", stream => ConstantsHdf5.Write(stream, Cubic)), cube)
        );
        var ofCube = ConstantsHdf5.ReadCubic(
            Save("fc3.hdf5", stream => ConstantsHdf5.Write(stream, Cubic, full: true)),
            cube
        );
        Assert.That(
            ConstantsHdf5
                .ReadCubic(Save("fc3.hdf5", stream => ConstantsHdf5.Write(stream, ofCube)), Cells)
                .Compact.ToArray(),
            Is.EqualTo(Cubic.Compact.ToArray())
        );
    }

    [Test]
    public void ShengBte_ComesBackAfterSharingAmongImages() =>
        Assert.That(
            ShengBteFiles
                .ReadCubic(Save("FORCE_CONSTANTS_3RD", stream => ShengBteFiles.Write(stream, Cubic)), Cells)
                .Compact.ToArray(),
            Is.EqualTo(Cubic.Compact.ToArray()).Within(1e-8)
        ); // Eleven digits of values up to 50.

    [Test]
    public void ShengBte_ListsTheTrueBondsOfAShortRangedPotential()
    {
        var cells = new CellSet(Structures.PrimitiveSilicon(), IntMat3.Diagonal(3, 3, 3), Mat3.Identity);
        var symmetry = CrystalSymmetry.OfSupercell(cells);
        var cubic = FiniteDifferences
            .Cubic(
                cells,
                symmetry,
                Model.Evaluate(cells.Supercell, PairDisplacements.Generate(cells, symmetry).Within(cells, 2.5)),
                2.5
            )
            .CutOff(2.5);
        string path = Save("FORCE_CONSTANTS_3RD", stream => ShengBteFiles.Write(stream, cubic));
        double[][] lines =
        [
            .. File.ReadLines(path).Skip(1).Select(line => new Text.TextLine(path, 0, line).Reals("a number")),
        ];
        var lengths = lines
            .Chunk(32)
            .Select(block =>
                (
                    Vec3.From(block[2])
                    + cells.UnitCell.CartesianPosition((int)block[4][1] - 1)
                    - cells.UnitCell.CartesianPosition((int)block[4][0] - 1)
                ).Length
            );

        // Each atom starts one triplet with itself, and (i, i, j), (i, j, i) and (i, j, j) with each of four neighbours.
        Assert.That(
            lengths.Order(),
            Is.EqualTo(Enumerable.Repeat(0.0, 10).Concat(Enumerable.Repeat(5.431 * Math.Sqrt(3) / 4, 16))).Within(1e-9)
        );
        Assert.That(
            Assert.Throws<InputException>(() => ShengBteFiles.ReadCubic(path, Cells))!.Cause,
            Does.Contain("not a lattice vector")
        );
    }

    [TestCase("phono3py_params_NaCl222.yaml.xz", 146, 0)]
    [TestCase("phono3py_params_MgO-222rd-444rd.yaml.xz", 100, 4)]
    public void FilesOfOlderVersions_AreReadWithTheirForces(string name, int supercells, int phononSupercells)
    {
        var file = Phono3pyFile.Read(Outside.ReferenceData($"data/params/{name}"));
        Assert.That(
            (
                file.Displacements!.HasForces,
                file.Displacements.Cells.Length,
                file.PhononDisplacements?.Cells.Length ?? 0
            ),
            Is.EqualTo((true, supercells, phononSupercells))
        );
    }

    private static double[] Numbers(DisplacementSet set) =>
        [
            .. set.Cells.SelectMany(cell =>
                cell.Moves.SelectMany(move => move.Vector.ToArray().Append(move.Atom))
                    .Concat(cell.Forces.SelectMany(f => f.ToArray()))
                    .Append(cell.Energy ?? 0)
            ),
        ];

    private string Save(string name, Action<Stream> write)
    {
        string path = folder[name];
        using var stream = File.Create(path);
        write(stream);
        return path;
    }
}
