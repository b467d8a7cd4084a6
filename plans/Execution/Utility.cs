using System.Diagnostics;

namespace Phonoplan.Plans.Execution;

/// <summary>What a short command of the system, such as squeue, answered.</summary>
internal sealed record Utility(bool Succeeded, string Output, string Errors)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    public static Utility Run(string program, IEnumerable<string> arguments, string? folder = null)
    {
        var start = new ProcessStartInfo(Executable.Find(program).Words[0], arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A user's own filters would hide our jobs.
        foreach (
            string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "SQUEUE" or "SCANCEL").ToList()
        )
            start.Environment.Remove(name);
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (process.WaitForExit(Patience))
            return new(process.ExitCode == 0, output.Result, errors.Result.Trim());
        process.Kill(entireProcessTree: true);
        return new(false, "", $"{program} gave no answer in {Patience.TotalMinutes} minutes.");
    }
}
