using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;
using static Phonoplan.Cli.Tests.Origins.SpringProject;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Constants of the first release have a checksum of their forces, which names no solver or cutoff.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ChecksumFileTests : IDisposable
{
    private readonly SpringProject project = Computed();

    private Workbench Bench => project.Bench;

    public void Dispose() => project.Dispose();

    [TestCase("--cutoff-pair 3", "fc3.hdf5")]
    [TestCase("--fc-calc symfc --fc-calc-opt \"cutoff = 3\"", "fc3.hdf5")]
    [TestCase("--fc-calc symfc --fc-calc-opt \"cutoff = 3|\"", "fc2.hdf5")]
    public void CutConstants_AreMadeAnewUnlessInsistedOn(string cutoff, string name)
    {
        double[] whole = Linewidths(Phonon3);
        double[] cut = Linewidths($"{Phonon3} {cutoff}");
        Assert.That(cut, Is.Not.EqualTo(whole).Within(1e-3 * whole.Max()));
        ReplaceRecordsWithChecksums();

        Assert.That(Linewidths($"{Phonon3} --fc2 --fc3"), Is.EqualTo(cut));
        Assert.That(Bench.Succeeds(Phonon3).Errors, Does.Match($"{name} does not record.*made anew"));
        Assert.That(StoredLinewidths(), Is.EqualTo(whole).Within(1e-6 * whole.Max()));
    }

    [Test]
    public void WholeConstants_AreReusedAndLeftAsTheyAre()
    {
        double[] whole = Linewidths(Phonon3);
        ReplaceRecordsWithChecksums();
        byte[] stored = File.ReadAllBytes(Bench.Folder["fc3.hdf5"]);

        var run = Bench.Succeeds(Phonon3);
        Assert.That(run.Output, Does.Contain("from fc3.hdf5").And.Not.Contain("Drift"));
        Assert.That(StoredLinewidths(), Is.EqualTo(whole));
        Assert.That(File.ReadAllBytes(Bench.Folder["fc3.hdf5"]), Is.EqualTo(stored));
    }

    private double[] Linewidths(string command)
    {
        Bench.Succeeds(command);
        return StoredLinewidths();
    }

    private double[] StoredLinewidths()
    {
        using var file = new Hdf5Input(Bench.Folder["kappa-m332-s1.hdf5"]);
        return file.Reals("gamma");
    }

    private void ReplaceRecordsWithChecksums()
    {
        var planned = Phono3pyFile.Read(Bench.Folder["phono3py_disp.yaml"]).Displacements!;
        double checksum = ChecksumRecord.Sum(ForcesFile.Read(Bench.Folder["FORCES_FC3"], planned.AtomCount, planned));
        foreach (var (name, dataset) in new[] { ("fc2.hdf5", "force_constants"), ("fc3.hdf5", "fc3") })
        {
            var older = new Hdf5Output().Add("phonoplan_forces_checksum_v1", checksum);
            using (var file = new Hdf5Input(Bench.Folder[name]))
                older.Add(dataset, file.Reals(dataset), file.Shape(dataset)).Add("p2s_map", file.Integers("p2s_map"));
            AtomicFile.Write(Bench.Folder[name], older.Write);
        }
    }
}
