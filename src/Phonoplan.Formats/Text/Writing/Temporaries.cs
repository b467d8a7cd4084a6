using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Phonoplan.Formats.Text;

/// <summary>Names temporary files and folders for the process that owns them, and clears those of the dead.</summary>
internal static partial class Temporaries
{
    private const string FolderPrefix = "phonoplan-";

    // A process of another machine cannot be asked whether it lives. No run takes this long to write its files.
    private static readonly TimeSpan Abandoned = TimeSpan.FromDays(1);
    private static readonly string Machine = MachineTag();
    private static readonly string Owner = $"{Machine}-{Environment.ProcessId}";
    private static readonly HashSet<string> Cleared = [];

    /// <summary>A new hidden name beside a file. Its first use for a folder clears that of leftovers.</summary>
    public static string Beside(string path)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        lock (Cleared)
        {
            if (Cleared.Add(folder))
                ClearFiles(folder);
        }

        return Path.Combine(folder, $".{Path.GetFileName(path)}.{Owner}-{Path.GetRandomFileName()[..8]}.tmp");
    }

    /// <summary>A new folder among the system's temporary files, which the caller deletes.</summary>
    public static DirectoryInfo NewFolder()
    {
        Quietly(() =>
        {
            foreach (var folder in new DirectoryInfo(Path.GetTempPath()).GetDirectories($"{FolderPrefix}{Machine}-*"))
            {
                if (folder.Name.Split('-') is [_, _, var process, _] && HasEnded(process))
                    Quietly(() => folder.Delete(recursive: true));
            }
        });
        return Directory.CreateTempSubdirectory($"{FolderPrefix}{Owner}-");
    }

    /// <summary>Deletes a temporary file if it can. One that stays is cleared by a later run.</summary>
    public static void Delete(string path) => Quietly(() => File.Delete(path));

    private static void ClearFiles(string folder) =>
        Quietly(() =>
        {
            var files = new DirectoryInfo(folder).GetFiles(".*.tmp");
            if (files.Length == 0)
                return;
            foreach (var file in Leftovers(files))
                Delete(file.FullName);
        });

    private static IEnumerable<FileInfo> Leftovers(FileInfo[] files)
    {
        var owned = files.Where(file => OwnedName().IsMatch(file.Name) && IsOrphan(file));

        // Release 0.1 named no owner, but it holds a lock on the file that it is writing.
        var nameless = Array.FindAll(files, file => NamelessName().IsMatch(file.Name));
        return nameless.Any(IsLocked) ? owned : owned.Concat(nameless);
    }

    private static bool IsOrphan(FileInfo file)
    {
        var owner = OwnedName().Match(file.Name).Groups;
        return owner["machine"].Value == Machine
            ? HasEnded(owner["process"].Value)
            : DateTime.UtcNow - file.LastWriteTimeUtc > Abandoned;
    }

    private static bool HasEnded(string processId)
    {
        if (!int.TryParse(processId, CultureInfo.InvariantCulture, out int id))
            return false;
        try
        {
            Process.GetProcessById(id).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private static bool IsLocked(FileInfo file)
    {
        try
        {
            file.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    // Containers may share a host's name while each numbers its processes anew, so the tag covers that numbering too.
    private static string MachineTag()
    {
        string? numbering = null;
        if (OperatingSystem.IsLinux())
            Quietly(() => numbering = new FileInfo("/proc/self/ns/pid").LinkTarget);

        // FNV-1a: the runtime's own hash differs between processes, and loading a cryptographic one slows short runs.
        uint hash = 2166136261;
        foreach (char letter in Environment.MachineName + numbering)
            hash = unchecked((hash ^ letter) * 16777619);
        return hash.ToString("x8", CultureInfo.InvariantCulture);
    }

    // Tidying up is never a reason to fail: the files may be another user's, or another run may have been faster.
    private static void Quietly(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }

    [GeneratedRegex(@"^\..+\.(?<machine>[0-9a-f]{8})-(?<process>[0-9]+)-[a-z0-5]{8}\.tmp$")]
    private static partial Regex OwnedName();

    [GeneratedRegex(@"^\..+\.[a-z0-5]{8}\.[a-z0-5]{3}\.tmp$")]
    private static partial Regex NamelessName();
}
