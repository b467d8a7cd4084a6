namespace Phonoplan.Cli.Tests.Architecture;

/// <summary>What the formatter cannot do: it breaks no comment and no string.</summary>
public class LayoutTests
{
    private const int Width = 120;

    private static IEnumerable<string> Projects =>
        Directory
            .GetDirectories(Repository.PathOf("src"))
            .Select(path => $"src/{Path.GetFileName(path)}")
            .Append("plans")
            .Order(StringComparer.Ordinal);

    [TestCaseSource(nameof(Projects))]
    public void SourceLines_FitTheWidth(string project) =>
        Assert.That(
            from file in SourceUses.Files(project)
            from line in File.ReadLines(Repository.PathOf($"{project}/{file}")).Index()
            where line.Item.EnumerateRunes().Count() > Width
            select $"{file}:{line.Index + 1}",
            Is.Empty
        );
}
