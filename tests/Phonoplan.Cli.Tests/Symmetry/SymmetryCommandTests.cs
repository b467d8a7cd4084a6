using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Formats.Text;

namespace Phonoplan.Cli.Tests.Symmetry;

public class SymmetryCommandTests
{
    [Test]
    public void Symmetry_PrintsOnlyYamlAndWritesTheStandardCells()
    {
        using var bench = new Workbench();
        bench.Folder.Write(
            "POSCAR",
            CalculatorRegistry.Of("vasp").WriteStructure(Structures.RockSalt(), "POSCAR")[0].Text
        );
        var printed = YamlFile.Parse(bench.Succeeds("init --symmetry -c POSCAR --dim 2 1 1").Output, "stdout");
        Assert.That(
            (printed["space_group_type"].Text, printed["space_group_operations"].Items.Count),
            Is.EqualTo(("Fm-3m", 48))
        );
        Assert.That(
            printed["site_symmetries"].Items.Select(site => site["Wyckoff"].Text),
            Is.EqualTo(new[] { "a", "b" })
        );
        Assert.That(
            new[] { Read(bench, "BPOSCAR").Formula, Read(bench, "PPOSCAR").Formula },
            Is.EqualTo(new[] { "Na4Cl4", "NaCl" })
        );
        Assert.That(
            YamlFile.Read(bench.Folder["phonopy_supercell.yaml"])["supercell"]["points"].Items,
            Has.Count.EqualTo(16)
        );
    }

    [Test]
    public void Irreps_LabelsTheModesOfWurtzite()
    {
        using var bench = Wurtzite();
        Assert.That(bench.Succeeds("phonon phonopy_params.yaml --irreps 0 0 0 1e-3").Output, Does.Contain("A1 + E1"));
        var labels = YamlFile
            .Read(bench.Folder["irreps.yaml"])["normal_modes"]
            .Items.Skip(1)
            .Select(set => set["ir_label"].Text);
        Assert.That(labels, Is.EquivalentTo(new[] { "A1", "B1", "B1", "E1", "E2", "E2" }));
    }

    [Test]
    public void Modulation_WritesEachModeAndTheirSum()
    {
        using var bench = Wurtzite();
        Assert.That(
            bench.Succeeds("phonon phonopy_params.yaml --modulation \"2 2 1, 1/2 0 0 3 2 30, 0 1/3 0 12\"").Errors,
            Does.Contain("does not fit the supercell")
        );
        var (rest, first, second, sum) = (
            Read(bench, "MPOSCAR-orig"),
            Read(bench, "MPOSCAR-001"),
            Read(bench, "MPOSCAR-002"),
            Read(bench, "MPOSCAR")
        );
        var misses = Enumerable
            .Range(0, 16)
            .Select(i =>
                first.Atoms[i].Position + second.Atoms[i].Position - rest.Atoms[i].Position - sum.Atoms[i].Position
            );
        Assert.That(misses.Max(miss => miss.Centre().MaxAbs), Is.LessThan(1e-12));
        Assert.That(
            YamlFile
                .Read(bench.Folder["modulation.yaml"])["modulations"]
                .Items[0]["displacements"]
                .Reals()
                .ToArray()
                .Max(),
            Is.GreaterThan(0.01)
        );
    }

    [TestCase("--anime 1/2 0 0", "anime.ascii", 7 + 12 * 6)]
    [TestCase("--anime 4 5 10 --anime-type xyz", "anime.xyz", 10 * 6)]
    [TestCase("--anime 4 5 10 0.5 0.5 0 --anime-type arc", "anime.arc", 2 + 10 * 9)]
    [TestCase("--anime 0 5 0 --anime-type jmol", "anime.xyz_jmol", 12 * 6)]
    [TestCase("--anime 4 5 10 --anime-type poscar", "APOSCAR-009", 8 + 4)]
    public void Animation_HasEveryFrameOrMode(string flags, string file, int lines)
    {
        using var bench = Wurtzite();
        bench.Succeeds($"phonon phonopy_params.yaml {flags}");
        Assert.That(File.ReadAllLines(bench.Folder[file]), Has.Length.EqualTo(lines));
    }

    [TestCase("--irreps 0 0", "needs 3 or 4 numbers")]
    [TestCase("--irreps 0 0 0 0", "tolerance above zero")]
    [TestCase("--modulation \"2 2 1\"", "at least one mode")]
    [TestCase("--modulation \"2 2 1, 1/2 0 0 13\"", "bands are 1 to 12")]
    [TestCase("--modulation \"2 2 0, 1/2 0 0 1\"", "singular")]
    [TestCase("--modulation \"2 2 1.5, 1/2 0 0 1\"", "whole number")]
    [TestCase("--anime 0 5 10 --anime-type xyz", "bands are 1 to 12")]
    [TestCase("--anime 1 5 1e9 --anime-type poscar", "limit of 1000")]
    [TestCase("--anime 1 5 10 0 0 0", "v_sim")]
    public void BadRequest_IsRefused(string flags, string cause)
    {
        using var bench = Wurtzite();
        Assert.That(bench.Refuses($"phonon phonopy_params.yaml {flags}"), Does.Contain(cause));
    }

    private static Crystals.Crystal Read(Workbench bench, string name) =>
        CalculatorRegistry.Of("vasp").ReadStructure(bench.Folder[name]).Crystal;

    private static Workbench Wurtzite()
    {
        var (bench, constants) = (new Workbench(), SpringCrystals.Wurtzite(2, 2));
        using var file = File.Create(bench.Folder["phonopy_params.yaml"]);
        new PhonopyDocument(constants.Cells) { ForceConstants = constants }.Write(file);
        return bench;
    }
}
