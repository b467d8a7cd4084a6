using System.Diagnostics;
using NUnit.Framework;

namespace Phonoplan.Testing;

public sealed record ProgramResult(int ExitCode, string Output, string Errors);

/// <summary>Programs and data that a fresh clone lacks. A test that needs one is skipped with its reason, except in CI, where it fails.</summary>
public static class Outside
{
    private const string SystemPython = "/usr/bin/python3";

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists)
        ?? throw Missing($"{name} is not on PATH");

    /// <summary>The system's Python, which must have the given modules.</summary>
    public static string Python(params string[] modules) =>
        File.Exists(SystemPython) && Run(SystemPython, ["-c", $"import {string.Join(", ", modules)}"]).ExitCode == 0
            ? SystemPython
            : throw Missing($"{SystemPython} with {string.Join(", ", modules)} is not installed");

    /// <summary>A file or folder of the reference data, which lies beside the checkout or in PHONOPLAN_CONFORMANCE.</summary>
    public static string ReferenceData(string relative)
    {
        string root = Environment.GetEnvironmentVariable("PHONOPLAN_CONFORMANCE")
            ?? Repository.PathOf("../shared/conformance");
        string path = Path.Combine(root, relative);
        return Path.Exists(path) ? path : throw Missing($"the reference data {relative} is not there");
    }

    /// <summary>What to throw when something is missing.</summary>
    public static Exception Missing(string reason) =>
        Environment.GetEnvironmentVariable("CI") is "true"
            ? new InvalidOperationException($"{reason}, and CI skips nothing.")
            : new IgnoreException(reason);

    public static ProgramResult Run(
        string program,
        IEnumerable<string> arguments,
        string? folder = null,
        int timeoutSeconds = 600
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        process.StandardInput.Close();
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (process.WaitForExit(TimeSpan.FromSeconds(timeoutSeconds)))
            return new(process.ExitCode, output.Result, errors.Result);
        process.Kill(entireProcessTree: true);
        throw new TimeoutException($"{program} ran for more than {timeoutSeconds} s.");
    }
}
