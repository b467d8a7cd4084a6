using Phonoplan.Cli.Tests.Origins;

namespace Phonoplan.Cli.Tests.Workflows;

/// <summary>The path of phonon3 follows what the folder holds, and each step on it does what it is named for.</summary>
internal sealed class ThirdOrderPathTests
{
    private const string Find = "find-stored-fc2 > find-stored-fc3";
    private const string ReadBoth = $"{Find} > read-fc2 > read-fc3";

    [TestCase("", "", $"{Find} > solve-fc2-fc3")]
    [TestCase("phonon3", "", ReadBoth)]
    [TestCase("phonon3", "--no-read-fc2", $"{Find} > read-fc3 > solve-fc2")]
    [TestCase("phonon3", "--no-read-fc3", $"{Find} > read-fc2 > solve-fc3")]
    [TestCase("phonon3 --cutoff-pair 3", "", $"{Find} > solve-fc2-fc3")]
    [TestCase("phonon3 --write-shengbte", "--read-shengbte", ReadBoth)]
    [TestCase("", "--mesh 2 2 2 --jdos --gp 1", "find-stored-fc2 > solve-fc2")]
    [TestCase("", "--symfc-projector --cutoff-fc3 4", $"{Find} > solve-fc2-fc3 > project-fc2 > cutoff-fc3")]
    [TestCase("phonon3", "--fc2 --fc3 --symfc-projector", $"{ReadBoth} > project-fc2 > project-fc3")]
    [TestCase("", "--rotational-sum-rules huang", $"{Find} > solve-fc2-fc3 > rotational-sum-rules")]
    [TestCase("phonon3 --rotational-sum-rules huang", "--rotational-sum-rules huang", ReadBoth)]
    public void Constants_AreReadOrSolvedAsExplained(string earlier, string options, string steps)
    {
        using var project = SpringProject.Computed();
        var bench = project.Bench;
        if (earlier != "")
            bench.Succeeds(earlier);

        string path = bench.Succeeds($"phonon3 {options} --explain").Output;
        Assert.That(path, Does.Contain($"read-forces-fc3 > {steps} > write-fc2-fc3"));

        string said = bench.Succeeds($"phonon3 {options}").Output;
        Assert.That(said.Contains("from fc2.hdf5") || said.Contains("_2ND."), Is.EqualTo(path.Contains("read-fc2")));
        Assert.That(
            said.Contains("Drift of fc3"),
            Is.EqualTo(path.Contains("solve-fc3") || path.Contains("solve-fc2-fc3"))
        );
    }

    [TestCase("--mesh 2 2 2 --br", "dynamical-matrix > scattering-mesh > relaxation-time")]
    [TestCase("--gruneisen --qpoints 0.1 0 0", "save-summary > dynamical-matrix > cubic-gruneisen")]
    [TestCase("--pypolymlp -d", "forces-fc3 > save-potential-forces > solve-fc2-fc3")]
    [TestCase("--pypolymlp -d --fc2", "save-potential-forces > read-fc2 > solve-fc3")]
    public void Settings_ChooseThePath(string options, string steps)
    {
        using var bench = new Workbench();
        Assert.That(bench.Succeeds($"phonon3 {options} --explain").Output, Does.Contain(steps));
    }
}
