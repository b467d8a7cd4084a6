using System.Runtime.InteropServices;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using Phonoplan.Symmetry;

namespace Phonoplan.Cli.Tests;

/// <summary>
/// Shards and kappa files of a wurtzite crystal, whose twelve bands fill more than one block of the kernel.
/// </summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class StoredLinewidthTests : IDisposable
{
    private const string Common = "phonon3 --mesh 3 3 2 --sigma 1",
        Result = "kappa-m332-s1.hdf5",
        Kept = "kappa-m332-s1.kept-1.hdf5";

    private static readonly HarmonicConstants Harmonic = SpringCrystals.Wurtzite(2, 2);

    private static readonly CubicConstants Cubic = AnharmonicCrystal
        .WithRandomCubic(new(Harmonic))
        .Cubic.Project(CrystalSymmetry.OfSupercell(Harmonic.Cells), 4);

    private readonly Workbench bench = new();

    public StoredLinewidthTests()
    {
        AtomicFile.Write(
            bench.Folder["phono3py.yaml"],
            new Phono3pyDocument(new PhonopyDocument(Harmonic.Cells)).Write
        );
        AtomicFile.Write(bench.Folder["fc2.hdf5"], stream => ConstantsHdf5.Write(stream, Harmonic));
        Store(Cubic);
    }

    public void Dispose() => bench.Dispose();

    [Test]
    public void BandsComputedApart_MergeToTheWholeResult([Values("--br", "--lbte")] string method)
    {
        string line = $"{Common} {method} --ts 200 300 --nu --full-pp --isotope";
        string[] datasets = ["kappa", "gamma", "gamma_N", "ave_pp"];
        bench.Succeeds(line);
        double[][] whole = Array.ConvertAll(datasets, name => Values(Result, name));
        File.Delete(bench.Folder[Result]);

        bench.Succeeds($"{line} --write-gamma --bi \"1 2 3, 4 5 6 7 8\"");
        Assert.That(bench.Folder[Result], Does.Not.Exist);
        Assert.That(
            bench.Refuses($"{line} --read-gamma"),
            Does.Contain("-g0-b9-s1.hdf5").And.Contain("--gp 0 --bi 9 10 11 12")
        );
        bench.Succeeds($"{line} --write-gamma --bi 9 10 11 12");
        bench.Succeeds($"{line} --read-gamma");

        // The rows of degenerate bands are averaged in another order, and the solver stops at 1e-8.
        foreach (var (name, values) in datasets.Zip(whole))
            Assert.That(Values(Result, name), Is.EqualTo(values).Within(1e-7 * values.Max()).And.Some.Positive, name);
    }

    [Test]
    public void ShardOfABand_HasPhono3pysShapes_AndIsNotTakenForAnother()
    {
        const string Line = $"{Common} --br --ts 200 300";
        bench.Succeeds($"{Line} --write-gamma");
        bench.Succeeds($"{Line} --gp 1 --bi 1 2 3 4 5 6");
        bench.Succeeds($"{Line} --gp 1 --bi 7 8 9 10 11 12");
        double[] all = Values("kappa-m332-g1-s1.hdf5", "gamma");
        using (var file = new Hdf5Input(bench.Folder["kappa-m332-g1-b10-s1.hdf5"]))
        {
            Assert.That(file.Reals("gamma"), Is.EqualTo(new[] { all[9], all[21] }));
            Assert.That(file.Integers("band_index"), Is.EqualTo([10]));
            Assert.That(file.Shape("frequency"), Is.Empty);
            Assert.That(file.Shape("group_velocity"), Is.EqualTo([3]));
        }

        File.Delete(bench.Folder["kappa-m332-g1-s1.hdf5"]);
        File.Copy(bench.Folder["kappa-m332-g1-b1-s1.hdf5"], bench.Folder["kappa-m332-g1-b2-s1.hdf5"], overwrite: true);
        Assert.That(bench.Refuses($"{Line} --read-gamma"), Does.Contain("-g1-b2-s1.hdf5").And.Contain("another band"));
    }

    [Test]
    public void TrialsAtOneTemperature_KeepTheOthersOnce_AndFindThemAgain()
    {
        bench.Succeeds($"{Common} --br --ts 100 300 500");
        byte[] original = File.ReadAllBytes(bench.Folder[Result]);
        double[] kappa = Values(Result, "kappa");

        Assert.That(bench.Succeeds($"{Common} --br --ts 300 --read-gamma --bmfp 1").Errors, Does.Contain(Kept));
        Assert.That(bench.Succeeds($"{Common} --br --ts 500 --read-gamma").Output, Does.Contain($"from {Kept}"));
        Assert.That(Values(Result, "kappa"), Is.EqualTo(kappa[12..]));
        Assert.That(File.ReadAllBytes(bench.Folder[Kept]), Is.EqualTo(original));
        Assert.That(Directory.GetFiles(bench.Folder.Path, "*kept*"), Has.Length.EqualTo(1));
    }

    [TestCase("--lbte --ts 300", "--br --ts 300 --read-gamma", Kept)]
    [TestCase("--br --ts 300 --nu", "--br --ts 300 --read-gamma", Kept)]
    [TestCase("--br --ts 300 --full-pp", "--br --ts 300", Kept)]
    [TestCase("--lbte --ts 200 300 --write-collision", "--lbte --read-collision 1", Kept)]
    [TestCase("--lbte --ts 200 300 --gp 1", "--lbte --ts 300 --gp 1", "collision-m332-g1-s1.kept-1.hdf5")]
    public void RicherFile_IsKept(string richer, string poorer, string copy)
    {
        bench.Succeeds($"{Common} {richer}");
        byte[] original = File.ReadAllBytes(bench.Folder[copy.Replace(".kept-1", "", StringComparison.Ordinal)]);
        Assert.That(bench.Succeeds($"{Common} {poorer}").Errors, Does.Contain(copy));
        Assert.That(File.ReadAllBytes(bench.Folder[copy]), Is.EqualTo(original));
    }

    [Test]
    public void RunThatGivesAsMuch_KeepsNoCopy()
    {
        bench.Succeeds($"{Common} --br --ts 300");
        bench.Succeeds($"{Common} --br --read-gamma --isotope");
        bench.Succeeds($"{Common} --lbte --ts 200 300");
        Assert.That(Directory.GetFiles(bench.Folder.Path, "*kept*"), Is.Empty);
    }

    [Test]
    public void ModesThatWereRead_AreNotWrittenOver()
    {
        bench.Succeeds("phonon3 --mesh 3 3 2 --write-phonon");
        Assert.That(
            bench.Succeeds("phonon3 --mesh 3 3 2 --write-phonon --read-phonon").Output,
            Does.Not.Contain("phonon-m332.hdf5")
        );
    }

    [TestCase("--br --write-gamma", "kappa-m332-g1-s1.hdf5", "gamma", "--br --read-gamma")]
    [TestCase("--br --write-gamma --full-pp", "kappa-m332-g1-s1.hdf5", "ave_pp", "--br --read-gamma --full-pp")]
    [TestCase("--br --nu", Result, "gamma_N", "--br --read-gamma")]
    [TestCase("--lbte --write-collision", "collision-m332-g1-s1.hdf5", "collision_rows_0", "--lbte --read-gamma")]
    [TestCase("--br --write-phonon", "phonon-m332.hdf5", "frequency", "--br --read-phonon")]
    public void OneChangedBit_IsRefusedByName(string write, string name, string dataset, string read)
    {
        bench.Succeeds($"{Common} --ts 300 {write}");
        byte[] bytes = File.ReadAllBytes(bench.Folder[name]);
        int start = bytes.AsSpan().IndexOf(MemoryMarshal.AsBytes(Values(name, dataset).AsSpan()));
        bytes[start] ^= 1;
        File.WriteAllBytes(bench.Folder[name], bytes);
        Assert.That(bench.Refuses($"{Common} --ts 300 {read}"), Does.Contain(name).And.Contain("damaged"));
    }

    [TestCase("--classical", "classical statistics")]
    [TestCase("--cutoff-freq 0.5", "cutoff frequency")]
    [TestCase("--v2", "three origins")]
    [TestCase("--nomeshsym", "reduction of triplets")]
    [TestCase("--freq-scale 1.00001", "frequency scale")]
    public void ShardOfOtherSettings_IsRefusedWithTheFactThatDiffers(string setting, string fact)
    {
        bench.Succeeds($"{Common} --ts 300 --br --write-gamma");
        bench.Succeeds($"{Common} --ts 300 --br --gp 1 {setting}");
        Assert.That(bench.Refuses($"{Common} --br --read-gamma"), Does.Contain("-g1-s1.hdf5").And.Contain(fact));
    }

    [Test]
    public void ShardsMerge_IfTheirConstantsDifferOnlyByRounding([Values] bool keepsCubic)
    {
        void ComputeOnePoint(double noise)
        {
            var random = new Random(1);
            double[] values = Array.ConvertAll(Cubic.Compact.ToArray(), value =>
                value * (1 + noise * random.NextDouble())
            );
            Store(CubicConstants.FromCompact(Cubic.Cells, values));
            bench.Succeeds($"{Common} --ts 300 --br --gp 1");
            Store(Cubic);
            if (!keepsCubic)
                File.Delete(bench.Folder["fc3.hdf5"]);
        }

        bench.Succeeds($"{Common} --ts 300 --br --write-gamma");
        ComputeOnePoint(1e-9);
        bench.Succeeds($"{Common} --br --read-gamma");
        ComputeOnePoint(1e-4);
        Assert.That(bench.Refuses($"{Common} --br --read-gamma"), Does.Contain("third-order constants"));
    }

    private void Store(CubicConstants cubic) =>
        AtomicFile.Write(bench.Folder["fc3.hdf5"], stream => ConstantsHdf5.Write(stream, cubic));

    private double[] Values(string name, string dataset)
    {
        using var file = new Hdf5Input(bench.Folder[name]);
        return file.Reals(dataset);
    }
}
