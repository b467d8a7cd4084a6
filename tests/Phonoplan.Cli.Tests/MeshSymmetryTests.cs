using Phonoplan.Crystals;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests;

/// <summary>Zinc blende with fc2 in a cubic supercell, and fc3 in one that lacks most rotations.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class MeshSymmetryTests : IDisposable
{
    private const string Common = "phonon3 --mesh 3 3 3 --sigma 1 --ts 300 --boundary-mfp 0.001";

    private readonly Workbench bench = new();

    public MeshSymmetryTests()
    {
        var crystal = BravaisCrystals.Make("cF", 0).Rounded(8);
        var cells = new CellSet(crystal, IntMat3.Diagonal(2, 2, 1), Mat3.Identity);
        var phononCells = new CellSet(crystal, IntMat3.Diagonal(2, 2, 2), Mat3.Identity);
        var harmonic = BravaisCrystals.Springs(phononCells).Project(CrystalSymmetry.OfSupercell(phononCells));
        var cubic = AnharmonicCrystal
            .WithRandomCubic(new(BravaisCrystals.Springs(cells)))
            .Cubic.Project(CrystalSymmetry.OfSupercell(cells));
        var document = new Phono3pyDocument(new PhonopyDocument(cells)) { PhononCells = phononCells };
        AtomicFile.Write(bench.Folder["phono3py.yaml"], document.Write);
        AtomicFile.Write(bench.Folder["fc2.hdf5"], stream => ConstantsHdf5.Write(stream, harmonic));
        AtomicFile.Write(bench.Folder["fc3.hdf5"], stream => ConstantsHdf5.Write(stream, cubic));
    }

    public void Dispose() => bench.Dispose();

    [Test]
    public void Conductivity_IsThatOfTheWholeMesh([Values("--br", "--lbte")] string method)
    {
        Assert.That(bench.Succeeds($"{Common} {method}").Errors, Does.Contain("4 of the crystal's 24 rotations"));
        double[] reduced = Values("kappa");
        File.Delete(bench.Folder["kappa-m333-s1.hdf5"]);
        bench.Succeeds($"{Common} {method} --no-kappa-stars");
        Assert.That(reduced, Is.EqualTo(Values("kappa")).Within(1e-6 * reduced.Max()).And.Some.Positive);
    }

    [Test]
    public void ListedPoints_AreThoseOfTheRun()
    {
        bench.Succeeds("phonon3 --mesh 3 3 3 --wgp");
        bench.Succeeds($"{Common} --br");
        var listed = YamlFile.Read(bench.Folder["ir_grid_points.yaml"])["ir_grid_points"].Items;
        Assert.That(listed.Select(point => point["weight"].Real), Is.EqualTo(Values("weight")));
    }

    private double[] Values(string dataset)
    {
        using var file = new Hdf5Input(bench.Folder["kappa-m333-s1.hdf5"]);
        return file.Reals(dataset);
    }
}
