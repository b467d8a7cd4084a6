using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Text;
using static Phonoplan.Cli.Tests.Origins.SpringProject;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Runs whose options say where the constants come from, in a folder that holds others.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class NamedConstantsTests : IDisposable
{
    // ShengBTE's files have eleven digits.
    private const double RoundingPercent = 1e-4;

    private readonly SpringProject project = Computed();

    private Workbench Bench => project.Bench;

    public void Dispose() => project.Dispose();

    [Test]
    public void AnImport_LeavesConstantsThatCannotBeMadeAgain([Values] bool hasRecord)
    {
        double[] whole = project.Result(Phonon3);
        if (hasRecord)
            File.Delete(Bench.Folder["FORCES_FC3"]);
        else
            DropRecordOfCubic();
        Bench.Succeeds("phonon3 --write-shengbte --cutoff-fc3 3");

        Assert.That(Bench.Succeeds($"{Phonon3} --read-shengbte").Errors, Does.Contain("fc3.hdf5 may be the only copy"));
        Assert.That(project.ResultOf(Phonon3), Is.Not.EqualTo(whole).Within(0.1).Percent);
        Assert.That(project.Result(Phonon3), Is.EqualTo(whole).Within(RoundingPercent).Percent);
    }

    [Test]
    public void AnImport_ReplacesAnEarlierOne()
    {
        double[] whole = project.Result($"{Phonon3} --write-shengbte");
        Bench.Succeeds("phonon3 --read-shengbte --cutoff-fc3 3");
        File.Delete(Bench.Folder["FORCES_FC3"]);
        Assert.That(project.Result(Phonon3), Is.Not.EqualTo(whole).Within(0.1).Percent);
        Assert.That(Bench.Succeeds("phonon3 --read-shengbte").Errors, Is.Empty);
        Assert.That(project.Result(Phonon3), Is.EqualTo(whole).Within(RoundingPercent).Percent);
    }

    [Test]
    public void ShengBteFilesOfEarlierForces_AreUsedWithANote()
    {
        Bench.Succeeds("phonon3 --write-shengbte");
        Assert.That(Bench.Succeeds("phonon3 --read-shengbte").Errors, Is.Empty);
        project.Collect(stiffness: 2);
        Assert.That(
            Bench.Succeeds("phonon3 --read-shengbte").Errors,
            Does.Match("FORCE_CONSTANTS_3RD is used as it was stored, .* in the forces")
        );
    }

    [Test]
    public void ASolverOption_SaysThatItReplacesForeignConstants()
    {
        Bench.Succeeds("phonon3");
        DropRecordOfCubic();
        Assert.That(Bench.Succeeds("phonon3 --cutoff-pair 3").Errors, Does.Match("fc3.hdf5 is not known.*--fc3"));
    }

    [Test]
    public void StoredConstants_AreNotCutASecondTime()
    {
        const string Cut = $"{Phonon} --cutoff-radius 3";
        double[] whole = project.Result($"{Phonon} --writefc");
        double[] once = project.Result($"{Cut} --readfc --writefc");
        Assert.That(once, Is.Not.EqualTo(whole).Within(0.1).Percent);
        Assert.That(project.Result($"{Cut} --readfc"), Is.EqualTo(once).Within(RoundingPercent).Percent);
    }

    [Test]
    public void ShardsForTheNormalAndUmklappParts_AreWrittenInSilence()
    {
        string said = Bench.Succeeds($"{Phonon3} --nu --write-gamma --gp 1").Errors;
        Assert.That(said, Does.Not.Contain("no effect"));
        using var shard = new Hdf5Input(Bench.Folder["kappa-m332-g1-s1.hdf5"]);
        Assert.That(shard.Has("gamma_N") && shard.Has("gamma_U"));
    }

    private void DropRecordOfCubic()
    {
        string path = Bench.Folder["fc3.hdf5"];
        var cubic = ConstantsHdf5.ReadCubic(path, project.Cells);
        AtomicFile.Write(path, stream => ConstantsHdf5.Write(stream, cubic));
    }
}
