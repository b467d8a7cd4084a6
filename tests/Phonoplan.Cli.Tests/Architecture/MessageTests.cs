using System.Text.RegularExpressions;

namespace Phonoplan.Cli.Tests.Architecture;

/// <summary>The physics speaks of physics, and the command line adds its flags.</summary>
public partial class MessageTests
{
    [Test]
    public void Physics_NamesNoFlag() =>
        Assert.That(
            from file in SourceUses.Files("src/Phonoplan")
            from line in File.ReadLines(Repository.PathOf($"src/Phonoplan/{file}"))
            where FlagInText().IsMatch(line)
            select $"{file}: {line.Trim()}",
            Is.Empty
        );

    [Test]
    public void Refusal_OfThePhysics_ComesWithItsFlags()
    {
        using var bench = new Workbench();
        bench.Succeeds("example conductivity");
        Assert.That(bench.Refuses("init -d --dim 2 2 2 --pa I -c POSCAR"), Does.Contain("see: --pa auto, --tolerance"));
    }

    [Test]
    public void EveryRemedy_HasAFlag() => Assert.That(Enum.GetValues<Remedy>().Select(RemedyFlags.Of), Is.Unique);

    [GeneratedRegex(@"""([^""]*[ (])?--[a-z]")]
    private static partial Regex FlagInText();
}
