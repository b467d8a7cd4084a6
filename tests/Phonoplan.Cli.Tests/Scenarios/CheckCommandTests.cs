using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Phonoplan.Cli.Tests.Scenarios;

/// <summary>Each test starts where the tutorial ends: with one scenario of two plans, and its golden files.</summary>
[NonParallelizable] // They set the environment.
public partial class CheckCommandTests
{
    private const string Tutorial = "docs/tutorial-ci.md",
        ScenarioFile = "scenarios/mine/scenario.yaml";

    private Workbench bench;
    private AwayFromCi environment;

    private string[] GoldenFiles => Directory.GetFiles(bench.Folder["golden/mine"]);

    [SetUp]
    public void FollowTheTutorial()
    {
        (bench, environment) = (new(), new());
        bench.Folder.Write(ScenarioFile, Manual.Blocks(Tutorial, "yaml")[0]);
        foreach (string line in Manual.Blocks(Tutorial, "sh")[0].Split('\n', StringSplitOptions.RemoveEmptyEntries))
            bench.Succeeds(line["phonoplan ".Length..]);
    }

    [TearDown]
    public void End()
    {
        bench.Dispose();
        environment.Dispose();
    }

    [Test]
    public void TheProjectsScenarios_PassAndCoverEveryEdge() =>
        bench.Succeeds($"check \"{Repository.PathOf("scenarios")}\" --require-coverage");

    [TestCase("check")]
    [TestCase("check .")]
    [TestCase("check scenarios/mine/")]
    public void GoldenNumbersChangedByOnePercent_Fail(string line)
    {
        bench.Succeeds(line);
        File.WriteAllText(
            GoldenFiles[0],
            Float()
                .Replace(File.ReadAllText(GoldenFiles[0]), number =>
                    FormattableString.Invariant($"{1.01 * double.Parse(number.Value, CultureInfo.InvariantCulture)}")
                )
        );
        Assert.That(
            Fails(line),
            Does.Match(@"q-points.frequencies\[\d\]\[\d\]: expected .* got .* worst error .* allowed 1E-06")
                .And.Contain("1 differs")
        );
    }

    [Test]
    public void MissingAndOrphanedFiles_FailUntilAccepted()
    {
        File.Move(GoldenFiles[0], bench.Folder["golden/mine/old.verified.yaml"]);
        Assert.That(Fails("check"), Does.Contain("1 no golden file").And.Contain("1 orphaned"));
        bench.Succeeds("check --accept");
        bench.Succeeds("check");
        Assert.That(GoldenFiles, Has.Length.EqualTo(2));
    }

    [Test]
    public void TheGoldenFilesOfNoScenario_FailAndAreKept()
    {
        string stray = bench.Folder.Write("golden/gone/plan.verified.yaml", "a: 1");
        Assert.That(Fails("check --accept"), Does.Contain("no scenario uses"));
        Assert.That(stray, Does.Exist);
    }

    [Test]
    public void Accept_IsRefusedUnderCi()
    {
        Edit("[2.0, 3.6]", "[2.1, 3.6]");
        Environment.SetEnvironmentVariable("CI", "true");
        Assert.That(bench.Refuses("check --accept"), Does.Contain("refused under CI"));
    }

    [TestCase("[2.0, 3.6]", "[2.1, 3.6]", "failure", "differs")]
    [TestCase("[2.0, 3.6]", "[2.0]", "error", "did not run")]
    public void JUnit_TellsDidNotRunFromDiffers(string old, string changed, string element, string type)
    {
        Edit(old, changed);
        Fails("check --junit results.xml");
        Assert.That(
            XDocument
                .Load(bench.Folder["results.xml"])
                .Descendants("testcase")
                .Select(test => test.Element(element)?.Attribute("type")?.Value),
            Is.EqualTo(new[] { type, type })
        );
    }

    [TestCase("q-points.frequencies:", "q-points.frequency:", "scenario.yaml:17: no plan records q-points.frequency")]
    [TestCase("dim:", "mesh: 8\n  dim:", "scenario.yaml:12: --mesh had no effect")]
    [TestCase("checks:", "checks:\n  fails-with: anything", "but the plan passed")]
    [TestCase(
        "checks:",
        "checks:\n  known: [{ key: build-cells.cells.space_group, values: 2, absolute: 0 }]",
        "expected 2.0, got 1"
    )]
    [TestCase(
        "checks:",
        "checks:\n  agree: [{ steps: [fit, symmetrise], keys: q-points, absolute: 1 }]",
        "no plan that records these keys can take"
    )]
    public void ALineThatDoesNotHold_Fails(string old, string changed, string message)
    {
        Edit(old, changed);
        Assert.That(Fails("check"), Does.Contain(message));
    }

    [Test]
    public void Filter_ChoosesPlansAndMustMatchSome()
    {
        Assert.That(bench.Succeeds("check --filter mine*symmetrise").Output, Does.Contain("1 check: 1 passed"));
        Assert.That(bench.Refuses("check --filter nothing"), Does.Contain("matches no plan"));
    }

    [TestCase(1, "fit > wang")]
    [TestCase(2, "dynamical-matrix > mesh")]
    public void EdgesThatNoPlanTakes_FailOnRequest(int version, string edge)
    {
        Edit("version: 2", $"version: {version}");
        Assert.That(Fails("check --require-coverage"), Does.Contain(edge));
    }

    [Test]
    public void TheReport_ShowsWhatDiffersInABrowser()
    {
        Edit("[2.0, 3.6]", "[2.1, 3.6]");
        Edit("graph:", "description: <b id=mine>bold</b>\ngraph:");
        Fails("check --report check.html");
        string page = bench.Folder.Read("check.html");
        Assert.That(page, Does.Not.Contain("<script").And.Not.Contain("http"));
        // A probe of the test's own measures the page as it is drawn.
        string probe = """
            <script>const box = s => document.querySelector(s).getBBox(), fill = s => getComputedStyle(document.querySelector(s)).fill;
            document.title = [box('.plot polyline').width > 100, box('.graph .differs rect').width > 10, fill('.graph .differs rect') != fill('.graph .pass rect'),
              !document.getElementById('mine'), document.documentElement.scrollWidth <= innerWidth]</script>
            """;
        var browser = Outside.Run(
            Outside.Program("chromium"),
            [
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                $"--user-data-dir={bench.Folder["profile"]}",
                "--dump-dom",
                new Uri(bench.Folder.Write("probed.html", page + probe)).AbsoluteUri,
            ]
        );
        Assert.That(browser.Output, Does.Contain("<title>true,true,true,true,true</title>"), browser.Errors);
    }

    [GeneratedRegex(@"\d+\.\d+")]
    private static partial Regex Float();

    private void Edit(string old, string changed) =>
        bench.Folder.Write(
            ScenarioFile,
            bench.Folder.Read(ScenarioFile).Replace(old, changed, StringComparison.Ordinal)
        );

    private string Fails(string line)
    {
        var result = bench.Run(line);
        Assert.That(result.ExitCode, Is.EqualTo(1), result.Errors + result.Output);
        return result.Output;
    }
}
