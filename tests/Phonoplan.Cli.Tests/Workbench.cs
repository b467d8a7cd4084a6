using System.Text.RegularExpressions;

namespace Phonoplan.Cli.Tests;

/// <summary>An empty folder in which command lines run, in this process, as a user would type them.</summary>
internal sealed partial class Workbench : IDisposable
{
    /// <summary>The built tool, for tests that need a process of its own: <c>dotnet phonoplan.dll …</c>.</summary>
    public static string ToolAssembly => typeof(Tool).Assembly.Location;

    public ScratchFolder Folder { get; } = new();

    /// <summary>Splits at blanks, keeping double-quoted text together.</summary>
    public static string[] Split(string commandLine) =>
        [.. Word().Matches(commandLine).Select(word => word.Value.Replace("\"", "", StringComparison.Ordinal))];

    public ProgramResult Run(string commandLine)
    {
        using StringWriter output = new(),
            errors = new();
        int code = new Tool(output, errors) { Folder = Folder.Path }.Run(Split(commandLine));
        return new(code, output.ToString(), errors.ToString());
    }

    public ProgramResult Succeeds(string commandLine)
    {
        var result = Run(commandLine);
        Assert.That(result.ExitCode, Is.Zero, result.Errors + result.Output);
        return result;
    }

    /// <summary>Asserts exit 2 with a fix and an untouched folder, and returns the message.</summary>
    public string Refuses(string commandLine)
    {
        var before = Snapshot();
        var result = Run(commandLine);
        Assert.That(result.ExitCode, Is.EqualTo(2), result.Errors + result.Output);
        Assert.That(result.Errors, Does.Contain("fix: "));
        Assert.That(Snapshot(), Is.EquivalentTo(before));
        return result.Errors;
    }

    public void Dispose() => Folder.Dispose();

    [GeneratedRegex("(?:\"[^\"]*\"|[^\\s\"])+")]
    private static partial Regex Word();

    private Dictionary<string, string> Snapshot() =>
        Directory
            .EnumerateFiles(Folder.Path, "*", SearchOption.AllDirectories)
            .ToDictionary(path => path, path => Convert.ToBase64String(File.ReadAllBytes(path)));
}
