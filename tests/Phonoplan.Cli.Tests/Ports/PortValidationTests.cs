using System.Globalization;

namespace Phonoplan.Cli.Tests.Ports;

public class PortValidationTests
{
    private const string Tutorial = "docs/tutorial-port-validation.md",
        Scenario = "mine/scenario.yaml",
        Kept = "are kept in ";

    private Workbench bench;

    [SetUp]
    public void Start()
    {
        bench = new();
        Copy("scenarios/phonopy-answers", "mine");
        Copy("examples/port-validation", "");
    }

    [TearDown]
    public void End() => bench.Dispose();

    [Test]
    public void StoredAnswers_MustBeMet_AndALaterStepStartsFromThem()
    {
        bench.Succeeds("check mine");

        // Force constants four times as stiff double the frequencies, so the stored q-points suit the stored constants, and not Phonoplan's own.
        Rewrite("mine/answers/symmetrise/FORCE_CONSTANTS", line => line.Contains('.') ? Scaled(line, 4) : line);
        Rewrite("mine/answers/q-points/qpoints.yaml", line =>
            line.Split("frequency:") is [var start, var value] ? $"{start}frequency: {Scaled(value, 2)}" : line
        );
        Assert.That(
            Fails("check mine"),
            Does.Contain("The first step that diverges is symmetrise.")
                .And.Contain("factor of 0.25")
                .And.Contain("same     finite-differences")
                .And.Contain("same     q-points")
        );
    }

    [Test]
    public void AMissingAnswerOfTheReference_IsNoDifference()
    {
        File.Delete(bench.Folder["mine/answers/q-points/qpoints.yaml"]);
        Assert.That(
            Fails("check mine"),
            Does.Contain("did not run").And.Contain("q-points/qpoints.yaml").And.Not.Contain("diverges")
        );
    }

    [Test]
    public void ACommand_GetsItsWordsAsTheyAre_AndIsNeverCached()
    {
        string answers = bench.Folder["two words; $HOME"],
            script = bench.Folder.Write("port.sh", "test -s input.yaml && test -s request.json && cp \"$1/$2\"/* .\n");
        Copy("scenarios/phonopy-answers/answers", "two words; $HOME");
        SetPort(
            $"{{ candidate: {{ command: [{Outside.Program("sh")}, '{script}', '{answers}'] }}, steps: [finite-differences, q-points] }}"
        );
        bench.Succeeds("check mine");

        Directory.Delete(Path.Combine(answers, "q-points"), recursive: true);
        Assert.That(
            Fails("check mine"),
            Does.Contain("The first step that diverges is q-points.").And.Contain("gave no answer")
        );
    }

    [TestCase("{ steps: [q-points] }", "neither")]
    [TestCase("{ reference: { folder: absent } }", "no folder")]
    [TestCase("{ reference: { folder: answers, command: [x] } }", "either a command or a folder")]
    [TestCase("{ reference: { folder: answers }, steps: [q-point] }", "did you mean q-points?")]
    [TestCase("{ reference: { folder: answers }, steps: [model-forces] }", "can be bound")]
    [TestCase("{ reference: { folder: answers }, tolerances: { frequncy: 1 } }", "frequncy")]
    [TestCase("{ candidate: { command: [x], files: [answers/q-points/qpoints.yaml] } }", "rename it")]
    public void AFaultyPort_IsRefusedWithItsLine(string port, string expected)
    {
        SetPort(port);
        Assert.That(bench.Refuses("check mine"), Does.Contain(expected).And.Match(@"scenario\.yaml:\d+"));
    }

    [Test]
    [Category("Python")]
    public void TheTutorial_CatchesTheWrongPortAtItsStep_AndItsFixPasses()
    {
        Outside.Python("phonopy", "yaml");
        string[] lines =
        [
            .. Manual
                .Blocks(Tutorial, "sh")
                .SelectMany(block => block.Split('\n', StringSplitOptions.RemoveEmptyEntries))
                .Select(line => line["phonoplan ".Length..]),
        ];
        Assert.That(bench.Folder.Read("wrong-port/scenario.yaml"), Does.Contain(Manual.Blocks(Tutorial, "yaml")[0]));
        bench.Succeeds(lines[0]);

        string output = Fails(lines[1]);
        foreach (string shown in Manual.Blocks(Tutorial, "text")[0].Split('\n'))
            Assert.That(output, Does.Contain(shown.Split('…')[0].Trim()));

        Rewrite("my_port.py", line =>
            line.Contains("# The mistake", StringComparison.Ordinal) ? Manual.Blocks(Tutorial, "python")[0] : line
        );
        bench.Succeeds(lines[1]);
    }

    private static string Scaled(string numbers, double factor) =>
        string.Join(
            ' ',
            numbers
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word =>
                    (factor * double.Parse(word, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture)
                )
        );

    private void Rewrite(string name, Func<string, string> change) =>
        File.WriteAllLines(bench.Folder[name], File.ReadAllLines(bench.Folder[name]).Select(change));

    private void SetPort(string port) =>
        bench.Folder.Write(Scenario, $"{bench.Folder.Read(Scenario).Split("\nport:")[0]}\nport: {port}\n");

    private void Copy(string from, string to)
    {
        foreach (string path in Directory.GetFiles(Repository.PathOf(from), "*", SearchOption.AllDirectories))
            bench.Folder.Write(
                Path.Combine(to, Path.GetRelativePath(Repository.PathOf(from), path)),
                File.ReadAllText(path)
            );
    }

    /// <summary>Asserts exit 1, and removes the files that the failure has kept.</summary>
    private string Fails(string line)
    {
        var result = bench.Run(line);
        Assert.That(result.ExitCode, Is.EqualTo(1), result.Errors + result.Output);
        Directory.Delete(result.Output.Split(Kept)[1].Split('\n')[0].TrimEnd(), recursive: true);
        return result.Output;
    }
}
