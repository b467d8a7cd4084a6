using System.IO.Compression;
using static Phonoplan.Cli.Tests.Origins.SpringProject;

namespace Phonoplan.Cli.Tests.Origins;

/// <summary>The record beside a text file still guards it after the ordinary handling of a folder.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class RecordBesideTests : IDisposable
{
    private const string Forces = "FORCE_SETS";
    private const string Record = "FORCE_SETS.origin";

    private readonly SpringProject project = Computed();

    private Workbench Bench => project.Bench;

    public void Dispose() => project.Dispose();

    [Test]
    public void PackedWithItsFile_ItIsFound()
    {
        Pack(Bench.Folder[Forces]);
        Pack(Bench.Folder[Record]);
        Bench.Succeeds("phonon");
        project.Displace(1.0005);
        Assert.That(Bench.Refuses("phonon"), Does.Contain("lattice").And.Contain($"delete {Record}.gz"));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Links need a privilege there.")]
    public void BehindALink_ItIsFound()
    {
        Directory.CreateDirectory(Bench.Folder["earlier"]);
        File.Move(Bench.Folder[Forces], Bench.Folder[$"earlier/{Forces}"]);
        File.Move(Bench.Folder[Record], Bench.Folder[$"earlier/{Record}"]);
        File.CreateSymbolicLink(Bench.Folder[Forces], $"earlier/{Forces}");
        Bench.Succeeds("phonon");
        project.Displace(1.0005);
        Assert.That(Bench.Refuses("phonon"), Does.Contain("lattice").And.Contain($"earlier/{Record}"));
    }

    [Test]
    public void CutShort_ItIsRefused([Values(0, 3, 6)] int lines)
    {
        File.WriteAllLines(Bench.Folder[Record], File.ReadAllLines(Bench.Folder[Record])[..lines]);
        Assert.That(Bench.Refuses("phonon"), Does.Contain("cut short").And.Contain("delete it"));
    }

    private static void Pack(string path)
    {
        using (var packed = new GZipStream(File.Create(path + ".gz"), CompressionLevel.Fastest))
            packed.Write(File.ReadAllBytes(path));
        File.Delete(path);
    }
}
