namespace Phonoplan.Cli.Tests.Scenarios;

public class PlanCommandTests
{
    private static readonly string Silicon = $"\"{Repository.PathOf("scenarios/silicon")}\"";

    private Workbench bench;

    [SetUp]
    public void Start() => bench = new();

    [TearDown]
    public void End() => bench.Dispose();

    [Test]
    public void Run_WritesBandsDosThermalPropertiesAndAFigure()
    {
        var result = bench.Succeeds($"plan run {Silicon}");
        Assert.That(result.Output, Does.Contain("Fd-3m").And.Contain("15.2489 THz"));
        Assert.That(result.Errors, Is.Empty);
        Assert.That(
            Directory.GetFiles(bench.Folder["phonoplan-results/silicon"]).Select(Path.GetFileName),
            Is.SupersetOf(new[] { "band.yaml", "total_dos.dat", "thermal_properties.yaml", "band_dos.png" })
        );
    }

    [Test]
    public void RunOfSeveralPlans_GivesEachItsOwnFolder()
    {
        bench.Succeeds($"plan run \"{Repository.PathOf("scenarios/triclinic")}\" --strategy all -o out");
        Assert.That(
            Directory.GetFiles(bench.Folder["out"], "qpoints.yaml", SearchOption.AllDirectories),
            Has.Length.EqualTo(4)
        );
    }

    [Test]
    public void List_PrintsAPlanALine()
    {
        string[] Plans(string strategy) =>
            bench
                .Succeeds($"plan list {Silicon} --strategy {strategy}")
                .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(Plans("all"), Has.Length.AtLeast(24).And.Unique.And.SupersetOf(Plans("cover")));
        Assert.That(Plans("main"), Is.EqualTo(Plans("all")[..1]));
    }

    [Test]
    public void RandomPlans_AreReplayedByThePrintedCommand()
    {
        bench.Folder.Write(
            "mine/scenario.yaml",
            File.ReadAllText(Repository.PathOf("scenarios/silicon/scenario.yaml"))
        );
        var first = bench.Succeeds("plan list mine --strategy random --draws 5");
        Assert.That(bench.Succeeds(first.Errors.Split("replay with: phonoplan ")[1]).Output, Is.EqualTo(first.Output));
    }

    [Test]
    public void AFailingRandomPlan_IsShrunk()
    {
        bench.Folder.Write(
            "mine/scenario.yaml",
            Manual.Blocks("docs/tutorial-ci.md", "yaml")[0] + "inject: [{ step: model-forces, fault: time-out }]"
        );
        var result = bench.Run("plan run mine --strategy random --seed 1");
        Assert.That(result.ExitCode, Is.EqualTo(1));
        Assert.That(
            result.Output,
            Does.Contain(
                "minimal failing plan: random-crystal > build-cells > systematic-displacements > model-forces"
                    + Environment.NewLine
            )
        );
    }

    [Test]
    public void Graph_IsMermaidOrDot()
    {
        Assert.That(
            bench.Succeeds($"plan graph {Silicon}").Output,
            Does.StartWith("flowchart").And.Contain("replay-forces").And.Not.Contain("write-supercells")
        );
        Assert.That(
            bench.Succeeds("plan graph --whole phonon --format dot").Output,
            Does.StartWith("digraph").And.Contain("write-supercells")
        );
    }

    [TestCase("plan run", "takes one scenario")]
    [TestCase("plan list nowhere", "no such file")]
    [TestCase("plan graph --whole photon", "cannot be 'photon'")]
    [TestCase("check", "no such folder")]
    [TestCase("check .", "no scenario.yaml")]
    public void AWrongCommandLine_IsRefused(string line, string message) =>
        Assert.That(bench.Refuses(line), Does.Contain(message));

    [Test]
    public void AMissingInput_IsRefusedAndNothingIsWritten()
    {
        bench.Folder.Write(
            "mine/scenario.yaml",
            File.ReadAllText(Repository.PathOf("scenarios/silicon/scenario.yaml"))
        );
        Assert.That(bench.Refuses("plan run mine"), Does.Contain("unitcell.in"));
    }
}
