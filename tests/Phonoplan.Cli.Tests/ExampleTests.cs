using Phonoplan.Cli.Commands;

namespace Phonoplan.Cli.Tests;

public class ExampleTests
{
    [TestCase("silicon", "band_dos.png")]
    [TestCase("polar", "band_dos.png")]
    [TestCase("conductivity", "kappa*.png")]
    [TestCase("molecule", "report.html")]
    public void Example_RunsInAnEmptyFolderAsItSays(string name, string result)
    {
        using var bench = new Workbench();
        string[] commands =
        [
            .. bench
                .Succeeds($"example {name}")
                .Output.Split('\n')
                .Where(line => line.StartsWith("  phonoplan ", StringComparison.Ordinal)),
        ];
        Assert.That(
            commands,
            Has.Length.EqualTo(ExampleCommand.Known.Single(example => example.Name == name).Commands.Length)
        );
        foreach (string command in commands)
            Assert.That(bench.Succeeds(command.Trim()["phonoplan ".Length..]).Errors, Does.Not.Contain("warning"));
        Assert.That(Directory.GetFiles(bench.Folder.Path, result, SearchOption.AllDirectories), Is.Not.Empty);
    }

    [Test]
    [Category("Python")]
    public void PortValidationExample_CatchesTheWrongPort()
    {
        Outside.Python("phonopy");
        using var bench = new Workbench();
        Assert.That(bench.Succeeds("example port-validation").Output, Does.Contain("phonoplan check wrong-port"));
        var result = bench.Run("check wrong-port");
        Assert.That(result.ExitCode, Is.EqualTo(1), result.Errors);
        Assert.That(result.Output, Does.Contain("q-points"));
    }

    [Test]
    public void UsersFile_IsNeverReplaced()
    {
        using var bench = new Workbench();
        bench.Folder.Write("POSCAR", "mine");
        Assert.That(bench.Refuses("example conductivity"), Does.Contain("POSCAR"));
    }

    [Test]
    public void EveryCommand_HasHelpWithExamplesThatParse()
    {
        using var bench = new Workbench();
        Assert.That(bench.Succeeds("--version").Output, Does.Match(@"^phonoplan \d+\.\d+\.\d+\s*$"));
        Assert.That(
            Verbs.All.Select(command => command.GetType()),
            Is.EquivalentTo(
                typeof(Verbs).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract)
            )
        );
        foreach (var command in Verbs.All)
        {
            Assert.That(bench.Succeeds("--help").Output, Does.Contain($"  {command.Name} "));
            Assert.That(
                bench.Succeeds($"{command.Name} --help").Output,
                Does.Contain("Examples:").And.Contain("General:")
            );
            foreach (string example in command.Examples)
                Assert.That(
                    () =>
                        new Options.OptionSet(command.AllOptions).ParseCommandLine(
                            Workbench.Split(example[command.Name.Length..])
                        ),
                    Throws.Nothing,
                    example
                );
        }
    }
}
