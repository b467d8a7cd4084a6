using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Phonoplan.Plans.Execution;

/// <summary>Runs attempts as processes of this machine.</summary>
/// <param name="jobs">How many run at a time.</param>
internal sealed class LocalBackend(int jobs) : IBackend
{
    public string Name => "local";

    public int Capacity => jobs;

    public TimeSpan LongestPause => TimeSpan.FromSeconds(0.25);

    public void Start(IReadOnlyList<Attempt> attempts)
    {
        foreach (var attempt in attempts)
        {
            // The script's name, $0, is that of the attempt. It tells the process from a later one with the same id.
            using var process = Process.Start(
                new ProcessStartInfo("/bin/sh", ["-c", Attempt.Script, attempt.Name])
                {
                    WorkingDirectory = attempt.Folder,
                }
            )!;
            attempt.Handle = [Name, Environment.MachineName, process.Id.ToString(CultureInfo.InvariantCulture)];
        }
    }

    public IReadOnlyDictionary<Attempt, string> Gone(IReadOnlyList<Attempt> attempts) =>
        attempts.Where(attempt => ProcessOf(attempt) is null).ToDictionary(attempt => attempt, _ => "was killed");

    public void Stop(IReadOnlyList<Attempt> attempts)
    {
        foreach (int id in attempts.Select(ProcessOf).OfType<int>())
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
    }

    private static int? ProcessOf(Attempt attempt) =>
        attempt.Handle is [_, var machine, var word]
        && machine == Environment.MachineName
        && int.TryParse(word, out int id)
        && Runs(id, attempt)
            ? id
            : null;

    private static bool Runs(int id, Attempt attempt)
    {
        if (!OperatingSystem.IsLinux())
            return Utility
                .Run("ps", ["-ww", "-o", "args=", "-p", $"{id}"])
                .Output.Contains(attempt.Name, StringComparison.Ordinal);
        try
        {
            // The command line is empty both for a dead process that nobody has reaped, state Z, and for one that is just starting or ending.
            string line = File.ReadAllText($"/proc/{id}/cmdline");
            return line.Length > 0
                ? line.Contains(attempt.Name, StringComparison.Ordinal)
                : !attempt.HasStarted
                    && !File.ReadAllText($"/proc/{id}/stat").Contains(") Z", StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
