namespace Phonoplan.Cli.Tests.Execution;

/// <summary>A scenario of five supercells whose program a test can make fail, or hold half way through its output.</summary>
internal sealed class SteeredRun : IDisposable
{
    public const int Supercells = 5;

    private const string Script = """
        #!/bin/sh
        cksum <supercell.xyz >>"$CONTROL/starts"
        if rm "$CONTROL/fail" 2>/dev/null; then exit 3; fi
        if rm "$CONTROL/die" 2>/dev/null; then scancel "${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID"; sleep 60; fi
        if [ -e "$CONTROL/hold" ] && ! mkdir "$CONTROL/first" && ! mkdir "$CONTROL/second"; then
          echo 16 >forces.xyz
          echo $$ >>"$CONTROL/held"
          while [ -e "$CONTROL/hold" ]; do sleep 0.1; done
        fi
        exec "$@"
        """;

    private readonly ScratchFolder scratch = new();

    public SteeredRun()
    {
        // This path would go wrong in a shell line, or in a pattern of sbatch.
        Folder = Directory.CreateDirectory(scratch["it's 100%j $HOME; ok"]).FullName;
        string script = Path.Combine(Folder, "steer.sh");
        File.WriteAllText(script, Script);
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(script, File.GetUnixFileMode(script) | UnixFileMode.UserExecute);
        File.Copy(Repository.PathOf("scenarios/stillinger-weber/POSCAR"), Path.Combine(Folder, "POSCAR"));
        File.WriteAllText(
            Path.Combine(Folder, "scenario.yaml"),
            $$"""
            version: 1
            graph: phonon
            steps: [load-structure, build-cells, random-displacements, program-forces]
            program:
              command: [./steer.sh, '{{Outside.Program(
                "dotnet"
            )}}', '{{Workbench.ToolAssembly}}', forces, supercell.xyz, --extxyz, --model, stillinger-weber, -o, forces.xyz]
              calculator: extxyz
              output: forces.xyz
              environment: { CONTROL: '{{scratch.Path}}' }
            parameters: { dim: [2, 2, 2], pa: P, rd: {{Supercells}} }
            """
        );
    }

    /// <summary>The FORCE_SETS of a local run that nothing disturbed.</summary>
    public static string Undisturbed => field ??= RunUndisturbed();

    public string Folder { get; }

    public string Forces => File.ReadAllText(Path.Combine(Folder, "out", "FORCE_SETS"));

    /// <summary>A line for each start of the program, which tells its supercell.</summary>
    public string[] Starts => Lines("starts");

    /// <summary>The held jobs that still live. A dead process that nobody has reaped has no command line.</summary>
    public int Held => Lines("held").Count(id => Outside.Run("cat", [$"/proc/{id}/cmdline"]).Output.Length > 0);

    public Driver Start(string flags) => new(Folder, $"plan run . -o out {flags}");

    public string Run(string flags, int exitCode = 0) => Driver.Run(Folder, $"plan run . -o out {flags}", exitCode);

    /// <summary>Starts a run, and returns when two jobs have finished and some are held.</summary>
    public Driver StartAndHold(string flags, int held)
    {
        Steer("hold");
        var driver = Start(flags);
        string done = Path.Combine(Folder, ".phonoplan-cache", "v1", "done");
        driver.Awaits(() =>
            Lines("held").Length == held && Directory.Exists(done) && Directory.GetDirectories(done).Length == 2
        );
        return driver;
    }

    /// <summary>Makes the next job fail or die, or holds all jobs but two.</summary>
    public void Steer(string how) => scratch.Write(how, "");

    public void Release() => File.Delete(scratch["hold"]);

    /// <summary>Starts the same command again, and lets the held jobs go once it has taken stock of them.</summary>
    public string Resume(string flags)
    {
        using var driver = Start(flags);
        driver.Awaits(() => driver.HasSaid("resuming"));
        Release();
        return driver.Ends(0);
    }

    public void Dispose() => scratch.Dispose();

    private static string RunUndisturbed()
    {
        using var run = new SteeredRun();
        run.Run("--jobs 2");
        return run.Forces;
    }

    private string[] Lines(string name) => File.Exists(scratch[name]) ? File.ReadAllLines(scratch[name]) : [];
}
