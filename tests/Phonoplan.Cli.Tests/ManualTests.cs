using System.Text.RegularExpressions;
using Phonoplan.Options;

namespace Phonoplan.Cli.Tests;

/// <summary>Keeps the README and the docs true.</summary>
public partial class ManualTests
{
    private const string FromCheckout = "dotnet run -c Release --project src/Phonoplan.Cli -- ",
        Installed = "phonoplan ";

    private static readonly string[] Pages =
    [
        "README.md",
        .. Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order(),
    ];

    [Test]
    public void ReadmesMainCommand_WritesBandsDosThermalPropertiesAndAFigure()
    {
        using var bench = new Workbench();
        foreach (string file in Directory.GetFiles(Repository.PathOf("scenarios/silicon")))
            bench.Folder.Write($"scenarios/silicon/{Path.GetFileName(file)}", File.ReadAllText(file));
        Assert.That(
            bench.Succeeds(CommandLines("README.md", FromCheckout).Single()).Output,
            Does.Contain("15.2489 THz")
        );
        Assert.That(
            Directory.GetFiles(bench.Folder["phonoplan-results/silicon"]).Select(Path.GetFileName),
            Is.SupersetOf(["band.yaml", "total_dos.dat", "thermal_properties.yaml", "band_dos.png"])
        );
    }

    [Test]
    public void ReadmesTour_RunsInAnEmptyFolder()
    {
        using var bench = new Workbench();
        foreach (string line in CommandLines("README.md", Installed))
            bench.Succeeds(line);
        Assert.That(bench.Folder["report.html"], Does.Exist);
    }

    [Test]
    public void LibraryPage_ShowsCodeThatCiBuildsAndRuns() =>
        Manual.AssertCodeIsFrom("docs/library.md", ".ci/outside-project/Program.cs");

    [TestCaseSource(nameof(Pages))]
    public void EveryCommandLineAndLink_IsValid(string page)
    {
        foreach (
            string[] words in CommandLines(page, Installed)
                .Select(Workbench.Split)
                .Where(words => !words.Contains("--help"))
        )
        {
            var command = Verbs.All.Single(known => words.AsSpan().StartsWith(known.Name.Split(' ')));
            Assert.That(
                () => new OptionSet(command.AllOptions).ParseCommandLine(words[command.Name.Split(' ').Length..]),
                Throws.Nothing,
                string.Join(' ', words)
            );
        }

        foreach (var link in Link().Matches(File.ReadAllText(Repository.PathOf(page))).Select(match => match.Groups))
        {
            string target = Repository.PathOf(
                link["file"].Length > 0 ? Path.Combine(Path.GetDirectoryName(page)!, link["file"].Value) : page
            );
            Assert.That(target, Does.Exist);
            if (link["heading"].Success)
                Assert.That(
                    File.ReadAllText(target),
                    Does.Contain($"# {link["heading"].Value.Replace('-', ' ')}").IgnoreCase,
                    target
                );
        }
    }

    [Test]
    public void Readme_ListsEveryPage() =>
        Assert.That(
            Pages
                .Skip(1)
                .Where(page =>
                    !File.ReadAllText(Repository.PathOf("README.md")).Contains($"({page})", StringComparison.Ordinal)
                ),
            Is.Empty
        );

    private static IEnumerable<string> CommandLines(string page, string start) =>
        File.ReadLines(Repository.PathOf(page))
            .Where(line => line.StartsWith(start, StringComparison.Ordinal))
            .Select(line => line[start.Length..].Split([" #", " >", " \\"], StringSplitOptions.None)[0].Trim());

    [GeneratedRegex(@"\]\((?<file>[\w./-]*\.\w+)?(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();
}
