using System.Collections.Concurrent;
using System.Diagnostics;

namespace Phonoplan.Cli.Tests.Execution;

/// <summary>The tool in a process of its own, which a test can interrupt or kill. The only Slurm that it sees is that of .ci/start-slurm.</summary>
internal sealed class Driver : IDisposable
{
    private const string SlurmSettings = "/var/lib/phonoplan-slurm/slurm.conf";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Process process;
    private readonly ConcurrentQueue<string?> said = [];

    public Driver(string folder, string commandLine)
    {
        process = Process.Start(
            new ProcessStartInfo(Outside.Program("dotnet"), [Workbench.ToolAssembly, .. Workbench.Split(commandLine)])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["SLURM_CONF"] = SlurmSettings },
            }
        )!;
        process.OutputDataReceived += (_, line) => said.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => said.Enqueue(line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Said => string.Join('\n', said);

    public static void RequireSlurm()
    {
        if (!File.Exists(SlurmSettings) || Slurm("scontrol", "ping").ExitCode != 0)
            throw Outside.Missing("the Slurm of .ci/start-slurm is not running");
    }

    public static ProgramResult Slurm(string program, params string[] words) =>
        Outside.Run("env", [$"SLURM_CONF={SlurmSettings}", Outside.Program(program), .. words]);

    /// <summary>Runs a command line to its end, and returns all that it said.</summary>
    public static string Run(string folder, string commandLine, int exitCode = 0)
    {
        using var driver = new Driver(folder, commandLine);
        return driver.Ends(exitCode);
    }

    public static void WaitUntil(Func<bool> holds) =>
        Assert.That(holds, Is.True.After((int)Patience.TotalMilliseconds, 20));

    /// <summary>Waits for something that this run is to bring about, and no longer than it lasts.</summary>
    public void Awaits(Func<bool> holds)
    {
        WaitUntil(() => holds() || process.HasExited);
        Assert.That(holds(), Said);
    }

    public bool HasSaid(string text) => Said.Contains(text, StringComparison.Ordinal);

    public string Ends(int exitCode)
    {
        Assert.That(process.WaitForExit(Patience), "The tool did not end.");
        process.WaitForExit(); // For the last lines.
        Assert.That(process.ExitCode, Is.EqualTo(exitCode), Said);
        return Said;
    }

    /// <summary>SIGTERM is handled as Ctrl-C is, and unlike SIGINT it is never ignored by the children of a background job.</summary>
    public void Interrupt() => Outside.Run("sh", ["-c", "kill -TERM \"$0\"", $"{process.Id}"]);

    public void Kill(bool withItsJobs)
    {
        process.Kill(withItsJobs);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill(withItsJobs: true);
        process.Dispose();
    }
}
