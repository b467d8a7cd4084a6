using Phonoplan.ForceConstants;
using Phonoplan.Formats.Phono3py;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;
using static Phonoplan.Cli.Tests.Origins.SpringProject;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>Files that an earlier calculation left, or that the user has changed.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class StaleFileTests : IDisposable
{
    private readonly SpringProject project = Computed();

    private Workbench Bench => project.Bench;

    public void Dispose() => project.Dispose();

    [Test]
    public void AnEarlierCutoff_IsNamedAndUndone()
    {
        double[] whole = project.Result(Phonon3);
        Assert.That(project.Result($"{Phonon3} --cutoff-pair 3"), Is.Not.EqualTo(whole).Within(0.1).Percent);
        Assert.That(Bench.Succeeds($"{Phonon3} phono3py.yaml").Errors, Does.Contain("as it was stored"));
        Assert.That(Bench.Succeeds(Phonon3).Errors, Does.Contain("pair cutoff (3 then, none now)"));
        Assert.That(project.ResultOf(Phonon3), Is.EqualTo(whole));
        Assert.That(Bench.Succeeds(Phonon3).Output, Does.Contain("from fc3.hdf5"));
    }

    [Test]
    public void FilesOfAnEarlierCell_AreRefused()
    {
        Bench.Succeeds("phonon --writefc");
        Bench.Succeeds("phonon3 --write-shengbte");
        Assert.That(project.Displace(1.0005), Does.Contain("FORCE_SETS").And.Contain("FORCES_FC3"));
        Assert.That(Bench.Refuses("phonon"), Does.Match("FORCE_SETS: .*lattice"));
        Assert.That(Bench.Refuses("phonon --readfc"), Does.Match("FORCE_CONSTANTS: .*lattice"));
        Assert.That(Bench.Refuses("phonon3"), Does.Match("FORCES_FC3: .*lattice"));
        File.Delete(Bench.Folder["FORCES_FC3"]);
        Assert.That(Bench.Refuses("phonon3"), Does.Match("fc2.hdf5: .*lattice"));
        Assert.That(Bench.Refuses("phonon3 --read-shengbte"), Does.Match("FORCE_CONSTANTS_2ND: .*lattice"));
    }

    [Test]
    public void ForcesWithoutARecord_AreDoubtedWhenOlderThanTheirDisplacements()
    {
        File.Delete(Bench.Folder["FORCE_SETS.origin"]);
        Assert.That(Bench.Succeeds("phonon").Errors, Does.Not.Contain("older"));
        File.SetLastWriteTimeUtc(Bench.Folder["FORCE_SETS"], DateTime.UtcNow.AddDays(-1));
        Assert.That(Bench.Succeeds("phonon").Errors, Does.Contain("older than phonopy_disp.yaml"));
    }

    [Test]
    public void LineEndsAndTimes_ChangeNothing()
    {
        Bench.Succeeds("phonon --writefc");
        foreach (
            string name in new[] { "FORCE_CONSTANTS", "FORCE_CONSTANTS.origin", "FORCE_SETS", "phonopy_disp.yaml" }
        )
        {
            Bench.Folder.Write(name, Bench.Folder.Read(name).ReplaceLineEndings("\r\n"));
            File.SetLastWriteTimeUtc(Bench.Folder[name], DateTime.UtcNow.AddDays(-name.Length));
        }

        var run = Bench.Succeeds("phonon");
        Assert.That(run.Output, Does.Contain("from FORCE_CONSTANTS"));
        Assert.That(run.Errors, Is.Empty);
    }

    [Test]
    public void ConstantsThatTheUserReplaced_AreUsed()
    {
        double[] plain = project.Result($"{Phonon} --writefc");
        string path = Bench.Folder["FORCE_CONSTANTS"];
        double[] stiffer =
        [
            .. ForceConstantsFile.Read(path, project.Cells).Compact.ToArray().Select(value => 4 * value),
        ];
        AtomicFile.Write(path, stream =>
            ForceConstantsFile.Write(stream, HarmonicConstants.FromCompact(project.Cells, stiffer))
        );
        project.Collect(stiffness: 3);
        Assert.That(project.Result(Phonon), Is.EqualTo(plain.Select(frequency => 2 * frequency)).Within(1e-6));
    }

    [Test]
    public void TheCopyInASummary_YieldsToNewForcesUnlessItIsNamed()
    {
        double[] plain = project.Result($"{Phonon} --include-all");
        project.Collect(stiffness: 4);
        File.Delete(Bench.Folder["phonopy_disp.yaml"]);
        Assert.That(Bench.Succeeds(Phonon).Errors, Does.Contain("differ from those in"));

        // Masses are stored to six decimals.
        Assert.That(Bench.Frequencies(), Is.EqualTo(plain.Select(frequency => 2 * frequency)).Within(1e-5));
        Assert.That(project.Result($"{Phonon} --cell phonopy.yaml"), Is.EqualTo(plain).Within(1e-5));
    }

    [TestCase("FORCE_SETS", "phonon --noreadfc")]
    [TestCase("FORCE_CONSTANTS", "phonon")]
    [TestCase("FORCES_FC3", "phonon3")]
    public void AFileCutInItsLastNumber_IsRefused(string name, string command)
    {
        Bench.Succeeds("phonon --writefc");
        string whole = Bench.Folder.Read(name).TrimEnd();
        Bench.Folder.Write(name, whole[..^6]);
        Assert.That(Bench.Refuses(command), Does.Contain(name).And.Contain("cut short"));
        Bench.Folder.Write(name, whole);
        Bench.Succeeds(command);
    }

    [Test]
    public void ASupercellOfZeros_IsNamed([Values(2, 30)] int number)
    {
        var planned = Phono3pyFile.Read(Bench.Folder["phono3py_disp.yaml"]).Displacements!;
        var set = ForcesFile.Read(Bench.Folder["FORCES_FC3"], planned.AtomCount, planned);
        var failed = set.Cells[number - 1] with { Forces = [.. new Numerics.Vec3[set.AtomCount]] };
        set = set with { Cells = set.Cells.SetItem(number - 1, failed) };
        AtomicFile.Write(Bench.Folder["FORCES_FC3"], stream => ForcesFile.Write(stream, set));
        Assert.That(Bench.Refuses("phonon3"), Does.Contain($"FORCES_FC3: supercell {number} has no forces"));
    }
}
