using Phonoplan.Formats.Text;
using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>The folder in which tasks run and their results stay, under the hash of their input.</summary>
/// <remarks>Each attempt has a folder of its own under running/, which one rename moves to done/ or failed/.
/// A result counts only while its outputs have the hashes that were noted when it was accepted.
/// This is stored data: later releases must find what this one wrote.</remarks>
internal sealed class TaskCache(string root)
{
    public const string UsualName = ExecutionOptions.UsualCache;

    private const string Layout = "v1";
    private const string Receipt = "receipt";

    // EWOULDBLOCK, with which a lock is refused that another process holds.
    private static readonly int LockIsHeld = OperatingSystem.IsLinux() ? 11 : 35;
    private static readonly TimeSpan BetweenTriesToLock = TimeSpan.FromSeconds(0.1);

    public string Root { get; } = Path.GetFullPath(root);

    public static TaskCache Of(string folder, Settings settings) =>
        new(Path.Combine(folder, settings.Get(ExecutionOptions.Cache, UsualName)));

    public string PathOf(params ReadOnlySpan<string> names) => Path.Combine([Root, Layout, .. names]);

    /// <summary>Waits until no other driver uses the cache. The system drops the lock when its holder dies.</summary>
    public IDisposable Lock(IJobLog log, CancellationToken cancellation)
    {
        Directory.CreateDirectory(PathOf());
        for (bool isFirst = true; ; isFirst = false)
        {
            try
            {
                return new FileStream(PathOf("lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (error.HResult == LockIsHeld)
            {
                if (isFirst)
                    log.Write(MessageKind.Notice, $"waiting for another run that uses {Root}.");
                cancellation.WaitHandle.WaitOne(BetweenTriesToLock);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>The folder in which a finished task's outputs lie.</summary>
    public string ResultOf(string key) => Done(key).Work;

    public bool Has(string key, ProgramTask task)
    {
        string receipt = Done(key).PathOf(Receipt);
        return File.Exists(receipt) && File.ReadAllText(receipt) == ReceiptFor(Done(key), task);
    }

    /// <summary>The attempts that no driver has judged yet.</summary>
    public IEnumerable<Attempt> Unsettled()
    {
        string[] folders = Directory.Exists(PathOf("running")) ? Directory.GetDirectories(PathOf("running")) : [];
        return folders.Order(StringComparer.Ordinal).Select(folder => new Attempt(folder));
    }

    public Attempt Prepare(string key, ProgramTask task)
    {
        var attempt = new Attempt(PathOf("running", $"{key}.{Path.GetRandomFileName()[..8]}"));
        Directory.CreateDirectory(attempt.Work);
        foreach (var file in task.Inputs)
            Place(file, Path.Combine(attempt.Work, file.Name));
        attempt.WriteCommand(task);
        return attempt;
    }

    public void Accept(Attempt attempt, ProgramTask task)
    {
        File.WriteAllText(attempt.PathOf(Receipt), ReceiptFor(attempt, task));
        Move(attempt, Done(attempt.Key));
    }

    /// <summary>Keeps the last failure of each task for the user to look at.</summary>
    public Attempt Reject(Attempt attempt) => Move(attempt, new(PathOf("failed", attempt.Key)));

    /// <summary>Gives up an attempt. One that never began has nothing to show, and must not hide a failure.</summary>
    public void Abandon(Attempt attempt)
    {
        if (attempt.HasStarted)
            Reject(attempt);
        else
            Directory.Delete(attempt.Folder, recursive: true);
    }

    private static string ReceiptFor(Attempt attempt, ProgramTask task) =>
        string.Concat(
            from name in task.Outputs.Order(StringComparer.Ordinal)
            let path = Path.Combine(attempt.Work, name)
            select $"{(File.Exists(path) ? TaskFile.HashOfFile(path) : "missing")} {name}\n"
        );

    private static Attempt Move(Attempt from, Attempt to)
    {
        if (Directory.Exists(to.Folder))
            Directory.Delete(to.Folder, recursive: true);
        Directory.CreateDirectory(Path.GetDirectoryName(to.Folder)!);
        Directory.Move(from.Folder, to.Folder);
        return to;
    }

    private Attempt Done(string key) => new(PathOf("done", key));

    private void Place(TaskFile file, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        if (file.IsShared)
        {
            var only = new FileInfo(PathOf("shared", file.Hash));
            if (!only.Exists || only.Length != file.Content.Length)
                AtomicFile.Write(only.FullName, stream => stream.Write(file.Content));
            File.CreateSymbolicLink(path, Path.GetRelativePath(Path.GetDirectoryName(path)!, only.FullName));
        }
        else
        {
            File.WriteAllBytes(path, file.Content);
        }

        if (file.IsExecutable && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
    }
}
