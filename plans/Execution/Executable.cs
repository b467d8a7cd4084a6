using System.Runtime.InteropServices;

namespace Phonoplan.Plans.Execution;

/// <summary>A program that was found on this machine.</summary>
/// <param name="Words">The words that start it.</param>
/// <param name="Identity">What stands for it in a task's key.</param>
internal sealed record Executable(ImmutableArray<string> Words, string Identity)
{
    private const string ToolName = "phonoplan";

    /// <summary>This very build of the tool, whose results no other build takes for its own.</summary>
    public static Executable Phonoplan()
    {
        string tool = Path.Combine(AppContext.BaseDirectory, ToolName + ".dll");
        if (!File.Exists(tool))
            return OnDisk(ToolName, "");
        string dotnet = Path.GetFullPath(
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet")
        );
        Type[] layers = [typeof(RefusalException), typeof(Formats.InputException), typeof(Executable)];
        return new(
            File.Exists(dotnet) ? [dotnet, tool] : [Environment.ProcessPath!],
            string.Join(' ', layers.Select(type => type.Module.ModuleVersionId))
        );
    }

    /// <summary>Finds a bare name on PATH, and a name with a slash from <paramref name="folder"/>.</summary>
    public static Executable Find(string name, string folder = "") =>
        name == ToolName ? Phonoplan() : OnDisk(name, folder);

    // A script counts as input. An installed binary counts by name, so that a system update does not throw away weeks of results.
    private static Executable OnDisk(string name, string folder)
    {
        if (OperatingSystem.IsWindows())
            throw new RefusalException("running other programs needs Linux or macOS.", "run Phonoplan under WSL.");
        bool isPath = name.Contains('/');
        string[] folders = isPath
            ? [folder]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
                Path.PathSeparator,
                StringSplitOptions.RemoveEmptyEntries
            );
        string path = folders.Select(place => Path.GetFullPath(Path.Combine(place, name))).FirstOrDefault(CanRun)
            ?? throw (
                isPath
                    ? new RefusalException(
                        $"the program {Path.Combine(folder, name)} is missing or not executable.",
                        "check the name, and allow it to run with chmod +x."
                    )
                    : new RefusalException(
                        $"the program '{name}' is not on PATH.",
                        name.Contains(' ')
                            ? "give the program and each of its arguments as separate items of a list."
                            : $"install it, load its module, or give its path, as in ./{name}."
                    )
            );
        return new([path], IsScript(path) || (isPath && !Path.IsPathRooted(name)) ? TaskFile.HashOfFile(path) : name);
    }

    private static bool CanRun(string path) =>
        !OperatingSystem.IsWindows()
        && File.Exists(path)
        && (
            File.GetUnixFileMode(path)
            & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)
        ) != 0;

    private static bool IsScript(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return file.ReadByte() == '#';
        }
        catch (UnauthorizedAccessException)
        {
            return false; // Licensed binaries may be run but not read.
        }
    }
}
