namespace Phonoplan.Cli.Tests;

/// <summary>The tool in a shell, with streams or a disk that fail it.</summary>
[Platform("Linux")]
public class FailingOutputTests
{
    private const string Mesh = "phonon phonopy_params.yaml --mesh 2 2 2";

    [TestCase(Mesh + " >/dev/full", "No space left")]
    [TestCase(Mesh + " >&-", "it is closed")]
    [TestCase("--version <&- >&-", "it is closed")]
    [TestCase("phonon --help >/dev/full", "No space left")]
    public void AFailingStdout_GivesExitTwo(string line, string reason)
    {
        using var folder = WithParameters();
        var result = Shell(folder, $"tool {line}");
        Assert.That(result.ExitCode, Is.EqualTo(2), result.Errors);
        Assert.That(result.Errors, Does.Contain("standard output").And.Contain(reason).And.Not.Contain("Exception"));
        Assert.That(File.Exists(folder["mesh.yaml"]), Is.EqualTo(line.StartsWith(Mesh, StringComparison.Ordinal)));
    }

    [TestCase("2>/dev/full")]
    [TestCase("2>&-")]
    public void ARefusalThatCannotBePrinted_StillGivesExitTwo(string redirection)
    {
        using var folder = new ScratchFolder();
        Assert.That(Shell(folder, $"tool phonon {redirection}").ExitCode, Is.EqualTo(2));
    }

    [Test]
    public void AReaderThatLeaves_IsHarmless()
    {
        using var folder = new ScratchFolder();
        Assert.That(Shell(folder, "(tool phonon --help; echo $? >&2) | true").Errors, Is.EqualTo("0\n"));
    }

    // The runtime keeps compiled code in a file, which would meet the limit first, unless that is switched off.
    [TestCase("", "")]
    [TestCase("trap '' XFSZ;", "")]
    [TestCase("", "--hdf5")]
    public void ALimitOnFileSize_GivesExitTwo_AndLeavesNothing(string trap, string format)
    {
        using var folder = WithParameters();
        var result = Shell(
            folder,
            $"{trap} ulimit -f 20; export DOTNET_EnableWriteXorExecute=0; "
                + $"tool phonon phonopy_params.yaml --mesh 9 9 9 --eigvecs {format}"
        );
        Assert.That(result.ExitCode, Is.EqualTo(2), result.Errors);
        Assert.That(result.Errors, Does.Match(@"mesh\.\w+: .* limit on file size").And.Not.Contain("Exception"));
        Assert.That(Directory.GetFiles(folder.Path), Has.Length.EqualTo(1));
    }

    private static ScratchFolder WithParameters()
    {
        var folder = new ScratchFolder();
        const string Name = "phonopy_params.yaml";
        File.Copy(Repository.PathOf($"tests/stored-formats/version-1/{Name}"), folder[Name]);
        return folder;
    }

    private static ProgramResult Shell(ScratchFolder folder, string line) =>
        Outside.Run("sh", ["-c", $"tool() {{ dotnet \"$0\" \"$@\"; }}; {line}", Workbench.ToolAssembly], folder.Path);
}
