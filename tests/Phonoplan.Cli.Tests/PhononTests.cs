using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests;

public class PhononTests
{
    private const string General = "--qpoints 0.1 0.2 0.3 1/2 0 1/2";

    [Test]
    public void Silicon_HasTheFrequenciesOfPerturbationTheory()
    {
        using var bench = Samples.Copy("silicon", "unitcell.in", "FORCE_SETS");
        var result = bench.Succeeds("phonon --qe -c unitcell.in --dim 2 2 2 --qpoints 0 0 0 1/2 0 1/2");
        double[] ph = [0, 0, 0, 15.2487, 15.2487, 15.2487, 4.2348, 4.2348, 12.2015, 12.2015, 13.6847, 13.6847]; // ph.x; see the scenario's README.
        Assert.That(bench.Frequencies(), Is.EqualTo(ph).Within(1e-3));
        Assert.That(result.Output, Does.Contain("Fd-3m (227)").And.Contain("Drift"));
        Assert.That(result.Errors, Does.Contain("--pa P"), "the automatic primitive cell is announced");
    }

    [TestCase("", 11.9156)]
    [TestCase("--nac-method wang", 11.9156)]
    [TestCase("--nonac", 10.7814)]
    public void BornFile_SplitsTheOpticalModesAtGamma(string flags, double longitudinal)
    {
        using var bench = Samples.AlAs();
        bench.Succeeds($"phonon --qpoints 0 0 0 --q-direction 1 0 0 {flags}");
        Assert.That(bench.Frequencies()[3..], Is.EqualTo(new[] { 10.7814, 10.7814, longitudinal }).Within(1e-3)); // ph.x and the closed-form splitting.
    }

    [TestCase("--writefc", "")]
    [TestCase("--writefc --full-fc", "--readfc")]
    [TestCase("--writefc-format hdf5 --writefc", "")]
    [TestCase("--sp", "phonopy_params.yaml")]
    [TestCase("--include-fc", "phonopy.yaml")]
    [TestCase("--include-all --full-fc", "phonopy.yaml --noreadfc")]
    public void WhatWasSaved_GivesTheSamePhononsWithoutTheForceSets(string save, string load)
    {
        using var bench = Samples.AlAs();
        bench.Succeeds($"phonon {General} {save}");
        double[] first = bench.Frequencies();
        File.Delete(bench.Folder["FORCE_SETS"]);
        for (int repeat = 0; repeat < 2; repeat++) // The first run must not spoil its own input.
        {
            bench.Succeeds($"phonon {load} {General}");
            Assert.That(bench.Frequencies(), Is.EqualTo(first).Within(1e-6)); // Masses are stored to six decimals.
        }
    }

    [Test]
    public void ThreadCount_ChangesNoDigit()
    {
        using var bench = Samples.AlAs();
        string[] Run(int threads)
        {
            Assert.That(
                bench
                    .Succeeds($"phonon --mesh 12 12 12 --nomeshsym -t --dos --pdos auto --tdm --threads {threads} -v")
                    .Output,
                Does.Match($"-bit vectors, {threads} thread")
            );
            return
            [
                .. new[]
                {
                    "mesh.yaml",
                    "thermal_properties.yaml",
                    "total_dos.dat",
                    "projected_dos.dat",
                    "thermal_displacement_matrices.yaml",
                }.Select(bench.Folder.Read),
            ];
        }

        Assert.That(Run(3), Is.EqualTo(Run(1)));
    }

    [Test]
    public void Masses_ScaleTheFrequencies()
    {
        using var bench = Samples.AlAs();
        bench.Succeeds($"phonon {General} --mass 20 50");
        double[] light = bench.Frequencies();
        bench.Succeeds($"phonon {General} --mass 80 200");
        Assert.That(bench.Frequencies().Select(f => 2 * f), Is.EqualTo(light).Within(1e-8));
    }

    [Test]
    public void Labels_StayText()
    {
        using var bench = Samples.AlAs();
        bench.Folder.Write(
            "band.conf",
            "BAND = 0 0 0  1/2 0 1/2, 1/2 1/2 1/2  0 0 0\nBAND_LABELS = $\\Gamma$ X':] \"L Γ\nBAND_POINTS = 3\n"
        );
        bench.Succeeds("phonon band.conf");
        Assert.That(
            YamlFile
                .Read(bench.Folder["band.yaml"])["labels"]
                .Items.SelectMany(pair => pair.Items)
                .Select(label => label.Text),
            Is.EqualTo(["$\\Gamma$", "X':]", "\"L", "Γ"])
        );
    }

    [TestCase("G K:U X", "G K U X")]
    [TestCase("G K|U X", "G K U X")]
    [TestCase("G K X", "G K K X")]
    public void OneLabelAtAJump_NamesBothSides(string given, string expected)
    {
        using var bench = Samples.AlAs();
        bench.Succeeds(
            $"phonon --band \"0 0 0  3/8 3/8 3/4, 5/8 1/4 5/8  1/2 0 1/2\" --band-points 2 --band-labels {given}"
        );
        Assert.That(
            YamlFile
                .Read(bench.Folder["band.yaml"])["labels"]
                .Items.SelectMany(pair => pair.Items)
                .Select(label => label.Text),
            Is.EqualTo(expected.Split(' '))
        );
    }

    [Test]
    public void XyzProjection_NeedsNoPdos()
    {
        using var bench = Samples.AlAs();
        bench.Succeeds("phonon --mesh 3 3 3 --xyz-projection");
        Assert.That(TextSource.ReadAll(bench.Folder["projected_dos.dat"])[^1].Words, Has.Length.EqualTo(1 + 2 * 3));
    }

    [Test]
    public void UnstableCrystal_IsWarnedOfWithTheCountAndAnOfferThatWorks()
    {
        using var bench = Samples.Copy("silicon", "unitcell.in");
        string[] lines = File.ReadAllLines(Repository.PathOf("scenarios/silicon/FORCE_SETS"));
        lines[4] = "-0.02 0 0"; // The forces now push the atom further out.
        bench.Folder.Write("FORCE_SETS", string.Join('\n', lines));
        string warnings = bench.Succeeds("phonon --qe -c unitcell.in --dim 2 2 2 --mesh 2 2 2 -t").Errors;
        Assert.That(warnings, Does.Contain("48 of 48 modes are imaginary; 48 were left out"));
        bench.Succeeds(
            $"phonon phonopy.yaml {warnings[warnings.IndexOf("--modulation", StringComparison.Ordinal)..].TrimEnd().TrimEnd('.')}"
        );
        Assert.That(bench.Folder["modulation.yaml"], Does.Exist);
    }

    [Test]
    public void ThermalSamples_KeepTheOriginalDisplacementsAndRepeatWithTheirSeed()
    {
        using var bench = Samples.AlAs();
        string original = bench.Folder.Read("phonopy_disp.yaml");
        bench.Succeeds("phonon --rd 3 --rd-temperature 300 --random-seed 4");
        string drawn = bench.Folder.Read("phonopy_rd_disp.yaml");
        Assert.That(bench.Refuses("phonon --rd 3 --rd-temperature 300"), Does.Contain("phonopy_rd_disp.yaml"));
        File.Delete(bench.Folder["phonopy_rd_disp.yaml"]);
        bench.Succeeds("phonon --rd 3 --rd-temperature 300 --random-seed 4");
        Assert.That(
            (bench.Folder.Read("phonopy_disp.yaml"), bench.Folder.Read("phonopy_rd_disp.yaml")),
            Is.EqualTo((original, drawn))
        );
    }

    [Test]
    public void FlagWithNoEffect_IsNamed()
    {
        using var bench = Samples.AlAs();
        Assert.That(bench.Succeeds($"phonon {General} --tmax 300").Errors, Does.Contain("--tmax had no effect"));
    }

    [TestCase("phonon --mesh 4 4 4 -t --factor 3634", "--factor.*THz")]
    [TestCase("phonon --mesh 4 4 4 --pdos 1 3", "atom 3")]
    [TestCase("phonon --band 0 0 0 0,5 0 0", "decimal point")]
    [TestCase("phonon --band 0 0 0 1/2 0 0 --band-labels G", "1 names")]
    [TestCase("phonon phonopy_disp.yaml --dim 3 3 3", @"phonopy_disp.yaml:\d+: the stored supercell")]
    [TestCase("phonon --abinit", "made for qe")]
    [TestCase("phonon --readfc", "FORCE_CONSTANTS: there is no such file")]
    [TestCase("phonon -d", "phonoplan init")]
    [TestCase("init -f pw-002.out pw-001.out", "pw-002.out")]
    [TestCase("init -d --symmetry", "one thing at a time")]
    [TestCase("phonn", "did you mean phonon")]
    public void BadRequest_IsRefusedAndChangesNothing(string commandLine, string pattern)
    {
        using var bench = Samples.AlAs();
        Assert.That(bench.Refuses(commandLine), Does.Match(pattern));
    }

    [TestCase("BORN", 0, "14.4", "BORN:1: the unit factor")]
    [TestCase("BORN", 3, "", "BORN:\\d: the file lists 1 Born charge,")]
    [TestCase("FORCE_SETS", 7, "0.1 0,2 0.3", "FORCE_SETS:8: .*decimal comma")]
    [TestCase("FORCE_SETS", 7, "", "FORCE_SETS:23: a force needs 3 numbers")]
    public void BadLine_IsRefusedWithItsPlace(string name, int index, string text, string pattern)
    {
        using var bench = Samples.AlAs();
        string[] lines = File.ReadAllLines(bench.Folder[name]);
        lines[index] = text;
        File.WriteAllLines(bench.Folder[name], lines);
        Assert.That(bench.Refuses($"phonon {General}"), Does.Match(pattern));
    }
}
