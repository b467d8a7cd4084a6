using Phonoplan.Formats.Text;

namespace Phonoplan.Formats.Tests.TextLayer;

public class TemporariesTests
{
    private static readonly string Living = $"-{Environment.ProcessId}-";

    // No system numbers its processes so high.
    private static readonly string Dead = $"-{int.MaxValue - 1}-";

    [Test]
    public void TheNextWrite_ClearsTheFilesOfDeadRuns_AndNoOthers()
    {
        using var elsewhere = new ScratchFolder();
        using var folder = new ScratchFolder();
        string ours = Path.GetFileName(Temporaries.Beside(elsewhere["fc3.hdf5"]));
        string[] kept = [ours, ".notes.tmp", $".band.yaml.0123abcd{Dead}aaaaaaaa.tmp"];
        string longAgo = $".mesh.yaml.0123abcd{Living}aaaaaaaa.tmp";
        string[] cleared = [ours.Replace(Living, Dead), longAgo, ".mesh.yaml.abcde012.xyz.tmp"];
        foreach (string name in kept.Concat(cleared))
            folder.Write(name, "half");
        foreach (string name in new[] { longAgo, ours, ".notes.tmp" })
            File.SetLastWriteTimeUtc(folder[name], DateTime.UtcNow.AddDays(-2));

        AtomicFile.WriteText(folder["new"], output => output.Line("whole"));
        Assert.That(Directory.GetFiles(folder.Path).Select(Path.GetFileName), Is.EquivalentTo(kept.Append("new")));
    }

    [Test]
    public void TheFilesOfAnOlderReleaseThatIsStillWriting_AreKept()
    {
        using var folder = new ScratchFolder();
        folder.Write(".fc2.hdf5.abcde012.xyz.tmp", "whole");
        using var open = File.Open(folder[".fc3.hdf5.abcde013.xyz.tmp"], FileMode.Create, FileAccess.Write);
        AtomicFile.WriteText(folder["new"], output => output.Line("whole"));
        Assert.That(Directory.GetFiles(folder.Path), Has.Length.EqualTo(3));
    }

    [Test]
    public void ANewFolder_ClearsThoseOfDeadRuns()
    {
        var living = Temporaries.NewFolder();
        var dead = Directory.CreateDirectory(living.FullName.Replace(Living, Dead));
        Temporaries.NewFolder().Delete();
        Assert.That(Directory.Exists(dead.FullName), Is.False);
        Assert.That(Directory.Exists(living.FullName));
        living.Delete();
    }
}
