namespace Phonoplan.Cli.Tests.Scenarios;

public class MissingArgumentTests
{
    [TestCase("static-equation-of-state")]
    [TestCase("read-volume-samples")]
    public void ScenarioWithoutItsTable_SaysWhatIsMissing(string step)
    {
        using var bench = new Workbench();
        File.WriteAllText(bench.Folder["scenario.yaml"], $"version: 2\ngraph: volume\nsteps: [{step}]\n");
        var result = bench.Run("plan run .");
        Assert.That(result.Output + result.Errors, Does.Contain("the table of volumes and energies"));
    }
}
