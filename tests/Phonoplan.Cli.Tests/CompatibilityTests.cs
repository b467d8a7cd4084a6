using Phonoplan.Cli.Commands;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli.Tests;

/// <summary>Walks phonopy 4.4's flags and tags against the commands and against docs/phonopy-compatibility.md.</summary>
public class CompatibilityTests
{
    private static readonly OptionSet[] Commands =
    [
        new(new InitCommand().AllOptions),
        new(new PhononCommand().AllOptions),
    ];

    private static readonly string[] Names =
    [
        .. File.ReadLines(Repository.PathOf("tests/Phonoplan.Cli.Tests/phonopy-options.txt"))
            .Where(line => !line.StartsWith('#'))
            .SelectMany(Workbench.Split),
    ];

    [Test]
    public void EveryFlagAndTag_IsKnown()
    {
        Assert.That(Names, Has.Length.GreaterThan(250));
        Assert.That(Names.Where(name => Commands.All(command => command.Find(name) is null)), Is.Empty);
    }

    [Test]
    public void WhatIsNotSupported_IsRefusedByName()
    {
        using var bench = new Workbench();
        foreach (string name in Names.Where(name => Standing(name) == "Refused"))
        {
            bench.Folder.Write("tag.conf", $"{name} = 1");
            Assert.That(
                bench.Refuses($"phonon {(name[0] == '-' ? name : "tag.conf")}"),
                Does.Contain($"{name} is not supported")
            );
        }
    }

    [Test]
    public void TheManualsTable_Agrees([Values("Supported", "Passed over", "Refused")] string heading)
    {
        var rows = File.ReadLines(Repository.PathOf("docs/phonopy-compatibility.md"))
            .SkipWhile(line => line != $"## {heading}")
            .Skip(1)
            .TakeWhile(line => !line.StartsWith('#'))
            .Where(line => line.StartsWith('|'));
        var listed = rows.SelectMany(row => row.Split('|').Skip(heading == "Supported" ? 2 : 1).Take(2))
            .SelectMany(cell => cell.Split('`').Where((_, i) => i % 2 == 1))
            .SelectMany(Workbench.Split);
        Assert.That(listed, Is.EquivalentTo(Names.Where(name => Standing(name) == heading)));
    }

    private static string Standing(string name)
    {
        Option[] options = [.. Commands.Select(command => command.Find(name)).OfType<Option>()];
        if (options.Any(option => option.IsSupported))
            return "Supported";
        try
        {
            options[0].Parse(new(name, ["1"]));
            return "Passed over";
        }
        catch (RefusalException)
        {
            return "Refused";
        }
    }
}
