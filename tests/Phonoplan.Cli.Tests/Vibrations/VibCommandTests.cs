using Phonoplan.Formats.Text;
using Phonoplan.Formats.Vibrations;

namespace Phonoplan.Cli.Tests.Vibrations;

/// <summary>The inputs are the closed forms for carbon monoxide in scenarios/vibrations/injected.</summary>
public class VibCommandTests
{
    private const string Modes = "vib modes co.xyz --forces forces.xyz --asr lin",
        Coupling = "vib epce modes.yaml --energies energies.dat --levels levels.dat";

    [Test]
    public void FromForcesToLevels_WithFiguresAndAReport()
    {
        using var bench = Prepare();
        bench.Succeeds(Modes);
        Assert.That(
            bench.Succeeds($"{Coupling} --temperature 0 300 --epce-unit eV --plot-format svg --report").Errors,
            Is.Empty
        );
        Assert.That(
            YamlFile.Read(bench.Folder["epce.yaml"])["zpr"].Reals().ToArray(),
            Is.EqualTo([-4.506683e-3, 1.690006e-3]).Within(1e-8)
        );
        foreach (string name in "epce.svg levels.svg report.html".Split(' '))
            Assert.That(bench.Folder[name], Does.Exist);
    }

    [Test]
    public void OtherStepsThanMadeTheFrames_BringAWarning()
    {
        using var bench = Prepare();
        bench.Succeeds(Modes);
        Assert.That(
            bench.Succeeds($"{Coupling} --deltae 0.004").Errors,
            Does.Contain("0.5 times its stored frequency")
        );
    }

    [Test]
    public void OneShotFrames_HoldHalfTheZeroPointEnergy()
    {
        using var bench = Prepare();
        bench.Succeeds(Modes);
        bench.Succeeds("vib displace co.xyz --mode sd --modes modes.yaml");
        bench.Succeeds("vib anharm modes.yaml --positions displaced.xyz --skip 1");
        double half = YamlFile.Read(bench.Folder["modes.yaml"])["zero_point_energy"].Real / 2;
        Assert.That(
            YamlFile.Read(bench.Folder["anharm.yaml"])["harmonic_energies"].Reals().ToArray(),
            Is.EqualTo([half, half]).Within(1e-11)
        );
    }

    [TestCase($"{Modes} --ngrid 2", "25 frames, but found 13")]
    [TestCase("vib modes oc.xyz --forces forces.xyz", "forces.xyz:1: atom 1 is C here, but O")]
    [TestCase("vib modes co.xyz --forces cut.xyz", "cut.xyz:51: the file is incomplete")]
    [TestCase("vib modes co.xyz --forces forces.xyz -o co.xyz", "would replace the input")]
    [TestCase("vib align co.xyz turned.xyz --forces forces.xyz", "1 frames of positions, but found 13")]
    [TestCase("vib displace co.xyz --mode enmfd", "--modes is needed")]
    [TestCase("vib average levels.dat --pairs", "found 13")]
    [TestCase("vib convert co.xyz --to qbox --run x --frames 1 2", "2 frames, but found 1")]
    public void BadInput_IsRefusedByName(string command, string cause)
    {
        using var bench = Prepare();
        bench.Folder.Write("oc.xyz", "2\n\nO 0 0 0\nC 0 0 1.128\n");
        File.WriteAllLines(bench.Folder["cut.xyz"], File.ReadAllLines(bench.Folder["forces.xyz"])[..^1]);
        Assert.That(bench.Refuses(command), Does.Contain(cause));
    }

    [Test]
    public void ForcesAtOtherPositions_AreRefused()
    {
        using var bench = Prepare();
        string output = bench
            .Succeeds("vib model co.xyz --model morse --model-parameters 15 2 1.128 6 --hopping 2 2 1.128")
            .Output;
        bench.Folder.Write("same.xyz", string.Concat(Enumerable.Repeat(output, 13)));
        Assert.That(
            bench.Refuses("vib modes co.xyz --forces same.xyz"),
            Does.Contain("same.xyz").And.Contain("atom 1 is 0.005 bohr from where frame 2")
        );
    }

    [Test]
    public void ASupercell_HasThePhononsOfItsCommensuratePoints()
    {
        using var bench = new Workbench();
        foreach (string name in new[] { "unitcell.in", "FORCE_SETS" })
            File.Copy(Repository.PathOf($"scenarios/silicon/{name}"), bench.Folder[name]);
        const string Cells = "--qe -c unitcell.in --dim 2 2 2 --pa F";
        bench.Succeeds($"phonon {Cells} --qpoints 0 0 0  0.5 0 0.5  0.5 0.5 0.5");
        bench.Succeeds($"vib supercell {Cells}");
        var modes = ModesYaml.Read(bench.Folder["modes.yaml"]);
        foreach (
            var band in YamlFile
                .Read(bench.Folder["qpoints.yaml"])["phonon"]
                .Items.SelectMany(point => point["band"].Items)
        )
            Assert.That(modes.Frequencies, Has.Some.EqualTo(band["frequency"].Real).Within(1e-5));
        Assert.That(bench.Succeeds("vib displace supercell.xyz --mode sd --modes modes.yaml").Errors, Is.Empty);
    }

    private static Workbench Prepare()
    {
        var bench = new Workbench();
        foreach (string path in Directory.GetFiles(Repository.PathOf("scenarios/vibrations/injected")))
            File.Copy(path, bench.Folder[Path.GetFileName(path)]);
        return bench;
    }
}
