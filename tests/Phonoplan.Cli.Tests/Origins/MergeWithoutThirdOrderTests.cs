using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Wurtzite with 1% of noise in fc3, so its linewidths are those of more points than fc2 suggests.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class MergeWithoutThirdOrderTests : IDisposable
{
    private const string Common = "phonon3 --mesh 3 3 1 --sigma 1 --ts 300 --br";
    private const string Result = "kappa-m331-s1.hdf5";

    private readonly Workbench bench = new();

    public MergeWithoutThirdOrderTests()
    {
        HarmonicConstants harmonic = SpringCrystals.Wurtzite(2, 2);
        var noise = AnharmonicCrystal.WithRandomCubic(new(harmonic)).Cubic;
        double[] symmetric = noise.Project(CrystalSymmetry.OfSupercell(harmonic.Cells), 4).Compact.ToArray();
        double[] noisy = [.. symmetric.Zip(noise.Compact.ToArray(), (value, error) => value + 0.01 * error)];
        var cubic = CubicConstants.FromCompact(harmonic.Cells, noisy);
        AtomicFile.Write(
            bench.Folder["phono3py.yaml"],
            new Phono3pyDocument(new PhonopyDocument(harmonic.Cells)).Write
        );
        AtomicFile.Write(bench.Folder["fc2.hdf5"], stream => ConstantsHdf5.Write(stream, harmonic));
        AtomicFile.Write(bench.Folder["fc3.hdf5"], stream => ConstantsHdf5.Write(stream, cubic));
    }

    public void Dispose() => bench.Dispose();

    [TestCase("--write-gamma", true)]
    [TestCase("--write-gamma", false)]
    [TestCase("", true)]
    public void LinewidthsOfLessSymmetry_AreMergedOnlyWithFc3(string shards, bool haveRecords)
    {
        bench.Succeeds($"{Common} {shards}");
        double[] direct = Kappa();
        if (!haveRecords)
            Array.ForEach(Directory.GetFiles(bench.Folder.Path, "kappa-m331-g*"), DropRecord);

        File.Move(bench.Folder["fc3.hdf5"], bench.Folder["away"]);
        Assert.That(bench.Refuses($"{Common} --read-gamma"), Does.Contain("less symmetry").And.Contain("fc3.hdf5"));

        File.Move(bench.Folder["away"], bench.Folder["fc3.hdf5"]);
        bench.Succeeds($"{Common} --read-gamma");
        Assert.That(Kappa(), Is.EqualTo(direct));
    }

    // What is left is what the shards of phono3py hold.
    private static void DropRecord(string path)
    {
        var bare = new Hdf5Output();
        using (var file = new Hdf5Input(path))
        {
            foreach (string name in Workbench.Split("mesh sigma temperature grid_point frequency gamma"))
                bare.Add(name, file.Reals(name));
        }

        AtomicFile.Write(path, bare.Write);
    }

    private double[] Kappa()
    {
        using var file = new Hdf5Input(bench.Folder[Result]);
        return file.Reals("kappa");
    }
}
