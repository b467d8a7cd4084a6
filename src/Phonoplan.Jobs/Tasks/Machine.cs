using System.Diagnostics;

namespace Phonoplan.Jobs;

/// <summary>The driver's clock, environment and short commands. A test puts a simulated cluster in its place.</summary>
internal class Machine
{
    // The exit code of a process that a signal ended is 128 plus the signal's number, which is at most 64.
    private const int FirstSignalCode = 129;
    private const int LastSignalCode = 192;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly long started = Stopwatch.GetTimestamp();

    public virtual TimeSpan Now => Stopwatch.GetElapsedTime(started);

    public virtual bool HasShell => !OperatingSystem.IsWindows();

    public void RequireShell()
    {
        if (!HasShell)
            throw new RefusalException("running other programs needs Linux or macOS.", "run Phonoplan under WSL.");
    }

    public virtual string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    /// <summary>Waits, but no longer than until the cancellation.</summary>
    public virtual void Sleep(TimeSpan time, CancellationToken cancellation) => cancellation.WaitHandle.WaitOne(time);

    /// <summary>Runs a command to its end, without the environment variables for which <c>isHidden</c> holds.</summary>
    public virtual Answer Run(
        string program,
        IReadOnlyList<string> arguments,
        string? folder = null,
        Func<string, bool>? isHidden = null
    )
    {
        var start = new ProcessStartInfo(Executable.Find(program).Words[0], arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string name in start.Environment.Keys.Where(name => isHidden?.Invoke(name) is true).ToList())
            start.Environment.Remove(name);

        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (process.WaitForExit(Patience))
        {
            bool wasSignalled = process.ExitCode is >= FirstSignalCode and <= LastSignalCode;
            return new(process.ExitCode == 0, output.Result, errors.Result.Trim()) { WasCutShort = wasSignalled };
        }

        process.Kill(entireProcessTree: true);
        return new(false, "", $"{program} gave no answer in {Patience.TotalMinutes} minutes.") { WasCutShort = true };
    }
}
