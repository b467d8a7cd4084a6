using System.Runtime.InteropServices;

namespace Phonoplan.Jobs;

/// <summary>A program that was found on this machine.</summary>
/// <param name="Words">The words that start it.</param>
/// <param name="Identity">What stands for it in a task's key.</param>
internal sealed record Executable(ImmutableArray<string> Words, string Identity)
{
    private const string ToolName = "phonoplan";
    private const UnixFileMode Runnable =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private static readonly Lazy<string> ThisBuild = new(HashOfOurAssemblies);

    /// <summary>This very build of the tool, whose results no other build takes for its own.</summary>
    public static Executable Phonoplan()
    {
        string tool = Path.Combine(AppContext.BaseDirectory, ToolName + ".dll");
        if (!File.Exists(tool))
            return OnDisk(ToolName, "");
        string dotnet = Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory());
        return new(File.Exists(dotnet) ? [dotnet, tool] : [Environment.ProcessPath!], ThisBuild.Value);
    }

    /// <summary>Finds a bare name on PATH, and a name with a slash from <paramref name="folder"/>.</summary>
    public static Executable Find(string name, string folder = "") =>
        name == ToolName ? Phonoplan() : OnDisk(name, folder);

    private static Executable OnDisk(string name, string folder)
    {
        new Machine().RequireShell();
        bool isPath = name.Contains('/');
        string path = isPath ? InFolder(name, folder) : OnSearchPath(name);
        ScriptFaults.RequireStartable(path);

        // The user's own program counts as input. An installed binary counts by name, so that a system update does not
        // throw away weeks of results.
        bool isScript = ScriptFaults.HeadOf(path) is [(byte)'#', ..];
        bool isUsersOwn = isScript || (isPath && !Path.IsPathRooted(name));
        return new([path], isUsersOwn ? TaskFile.HashOfFile(path) : name);
    }

    private static string InFolder(string name, string folder)
    {
        string path = Path.Combine(folder, name);
        if (CanRun(path))
            return Path.GetFullPath(path);
        throw new RefusalException(
            $"the program {path} is missing or not executable.",
            "check the name, and allow it to run with chmod +x."
        );
    }

    private static string OnSearchPath(string name)
    {
        string searchPath = Environment.GetEnvironmentVariable("PATH") ?? "";
        foreach (string folder in searchPath.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries))
        {
            string path = Path.Combine(folder, name);
            if (CanRun(path))
                return Path.GetFullPath(path);
        }

        throw new RefusalException(
            $"the program '{name}' is not on PATH.",
            name.Contains(' ')
                ? "give the program and each of its arguments as separate items of a list."
                : $"install it, load its module, or give its path, as in ./{name}."
        );
    }

    private static bool CanRun(string path) =>
        !OperatingSystem.IsWindows() && File.Exists(path) && (File.GetUnixFileMode(path) & Runnable) != 0;

    private static string HashOfOurAssemblies()
    {
        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        string[] files = Directory.GetFiles(AppContext.BaseDirectory, $"{ToolName}*.dll", anyCase);
        return string.Join(' ', files.Order(StringComparer.Ordinal).Select(TaskFile.HashOfFile));
    }
}
