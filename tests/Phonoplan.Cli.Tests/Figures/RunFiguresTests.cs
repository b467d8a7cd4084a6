using System.Security.Cryptography;

namespace Phonoplan.Cli.Tests.Figures;

public class RunFiguresTests
{
    private const string Phonon = "phonon --qe -c unitcell.in --dim 2 2 2 --pa P",
        Band = "--band \"0 0 0 1/2 0 1/2\" --band-points 5";

    private Workbench bench = null!;

    [SetUp]
    public void CopyAluminiumArsenide()
    {
        bench = new();
        foreach (string name in new[] { "unitcell.in", "FORCE_SETS", "BORN" })
            File.Copy(Repository.PathOf($"scenarios/alas/{name}"), bench.Folder[name]);
    }

    [TearDown]
    public void Remove() => bench.Dispose();

    [TestCase(Band + " --mesh 4 4 4 --dos", "band band_dos total_dos")]
    [TestCase("--mesh 4 4 4 --pdos \"1, 2\"", "projected_dos")]
    [TestCase("--mesh 4 4 4 -t", "thermal_properties")]
    [TestCase("--mesh 4 4 4 --td", "thermal_displacement")]
    public void Figures_HavePhonopysNames(string flags, string names)
    {
        bench.Succeeds($"{Phonon} {flags} -p -s");
        Assert.That(
            Directory.GetFiles(bench.Folder.Path, "*.pdf").Select(Path.GetFileNameWithoutExtension),
            Is.EquivalentTo(names.Split(' '))
        );
    }

    [Test]
    public void Report_NamesEachInputWithItsHash()
    {
        bench.Folder.Write("band.conf", "BAND_LABELS = <i> X\n");
        bench.Succeeds($"{Phonon} {Band} --report page.html band.conf");
        string page = bench.Folder.Read("page.html");
        foreach (string name in new[] { "band.conf", "unitcell.in", "FORCE_SETS", "BORN" })
            Assert.That(
                page,
                Does.Contain(
                    $"<td>{name}</td><td>{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(bench.Folder[name])))}</td>"
                )
            );
        Assert.That(page, Does.Contain("&lt;i&gt; X").And.Not.Contain("<i>").And.Contain("mode-data"));
        Assert.That(Directory.GetFiles(bench.Folder.Path, "*.png"), Is.Empty);
    }

    [Test]
    public void Report_NeverReplacesADataFile() =>
        Assert.That(bench.Refuses($"{Phonon} {Band} --report=FORCE_SETS"), Does.Contain(".html"));

    [Test]
    public void OwnOutputs_CanBePlottedAgain()
    {
        bench.Succeeds($"{Phonon} {Band} --mesh 4 4 4 --dos -t");
        bench.Succeeds($"{Phonon} {Band} --hdf5");
        Assert.That(
            bench.Succeeds("plot band.yaml band.hdf5 total_dos.dat thermal_properties.yaml -o all.svg").Errors,
            Is.Empty
        );
    }
}
