using Phonoplan.Formats.Symmetry;
using Phonoplan.Formats.Vibrations;

namespace Phonoplan.Cli.Tests;

/// <summary>What users stored with an earlier release still opens, whole.</summary>
public class StoredFormatTests
{
    private static readonly string Samples = Repository.PathOf("tests/stored-formats/version-1");

    [TestCase("check scenarios", "2 of 2 passed", TestName = "ScenarioRecordingAndGoldenFile_Open")]
    [TestCase(
        "phonon phonopy_params.yaml --qpoints 0 0 0 --q-direction 1 0 0",
        "10.7812 10.7812 11.9154",
        TestName = "ParameterFile_Opens"
    )]
    [TestCase(
        "phonon3 phono3py_params.yaml --mesh 2 2 2 --br --ts 300 --sigma 1 --read-gamma",
        @"(?s)from fc3\.hdf5.*from their shards.* 70\.377 ",
        TestName = "ConstantsAndShards_Open"
    )]
    [TestCase("forces supercell.xyz --potential polymlp.yaml", @"energy=-34\.62612507", TestName = "Potential_Opens")]
    public void Command_GivesWhatItGaveThen(string commandLine, string pattern)
    {
        using var bench = new Workbench();
        foreach (string file in Directory.GetFiles(Samples, "*", SearchOption.AllDirectories))
            File.Copy(file, bench.Folder.Write(Path.GetRelativePath(Samples, file), ""), overwrite: true);
        Assert.That(bench.Succeeds(commandLine).Output, Does.Match(pattern));
    }

    // A plan that is gained or lost would lack its golden file, or orphan one.
    [Test]
    public void ScenarioOfVersion2_KeepsItsPlansAndGoldenFiles()
    {
        using var bench = new Workbench();
        string scenarios = Repository.PathOf("tests/stored-formats/version-2/scenarios");
        Assert.That(bench.Succeeds($"check \"{scenarios}\"").Output, Does.Contain("7 of 7 passed"));
    }

    [Test]
    public void TranslationGroup_Opens() =>
        Assert.That(
            CrystalFtgFile.Read(Path.Combine(Samples, "crystal_ftg.yaml")).Translations.Select(step => step.X).Order(),
            Is.EqualTo([0, 0, 1, 1])
        );

    [Test]
    public void NormalModes_Open()
    {
        var modes = ModesYaml.Read(Path.Combine(Samples, "modes.yaml"));
        Assert.That(modes.Frequencies[^1] / modes.Frequencies[^3], Is.EqualTo(164.870235 / 112.377389).Within(1e-7));
        Assert.That(modes.Eigenvector(6)[1], Is.EqualTo(0.6228134695873).Within(1e-12));
    }
}
