using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Phonoplan.Jobs;

/// <summary>Runs attempts as processes of this machine.</summary>
internal sealed class LocalBackend(TaskSite site) : IBackend
{
    public string Name => "local";

    public int Capacity { get; } = site.Settings.Get(ExecutionOptions.Jobs, 1);

    public TimeSpan LongestPause => TimeSpan.FromSeconds(0.25);

    public void Start(IReadOnlyList<Attempt> attempts, int underWay)
    {
        foreach (var attempt in attempts)
        {
            // The script's name, $0, is that of the attempt. It tells the process from a later one with the same id.
            var start = new ProcessStartInfo("/bin/sh", ["-c", Attempt.Script, attempt.Name])
            {
                WorkingDirectory = attempt.Folder,
            };

            // This sets the default of a job that is this tool. As an argument it would change the task's key.
            if (site.Threads is { } threads)
                start.Environment["DOTNET_PROCESSOR_COUNT"] = threads.ToString(CultureInfo.InvariantCulture);
            using var process = Process.Start(start)!;
            attempt.Handle = [Name, Environment.MachineName, process.Id.ToString(CultureInfo.InvariantCulture)];
        }
    }

    public IReadOnlyDictionary<Attempt, Loss> Gone(IReadOnlyList<Attempt> attempts) =>
        attempts
            .Where(attempt => ProcessOf(attempt) is null)
            .ToDictionary(attempt => attempt, _ => new Loss("was killed"));

    public bool TryStop(IReadOnlyList<Attempt> attempts)
    {
        foreach (int id in attempts.Select(ProcessOf).OfType<int>())
            KillWithChildren(id);
        return true;
    }

    private static void KillWithChildren(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It ended by itself in the meantime.
        }
    }

    private int? ProcessOf(Attempt attempt)
    {
        if (attempt.Handle is not [_, var machine, var number] || machine != Environment.MachineName)
            return null;
        return int.TryParse(number, out int id) && Runs(id, attempt) ? id : null;
    }

    private bool Runs(int id, Attempt attempt)
    {
        bool IsOurs(string commandLine) => commandLine.Contains(attempt.Name, StringComparison.Ordinal);
        if (!OperatingSystem.IsLinux())
            return IsOurs(site.Machine.Run("ps", ["-ww", "-o", "args=", "-p", $"{id}"]).Output);
        try
        {
            if (File.ReadAllText($"/proc/{id}/cmdline") is { Length: > 0 } line)
                return IsOurs(line);

            // The line is empty while a process starts or ends, and for a dead one that nobody has reaped (state Z).
            bool isZombie = File.ReadAllText($"/proc/{id}/stat").Contains(") Z", StringComparison.Ordinal);
            return !attempt.HasStarted && !isZombie;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
