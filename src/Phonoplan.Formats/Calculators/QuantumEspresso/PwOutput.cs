using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The standard output of pw.x. If runs were appended to one file, the last counts.</summary>
internal static class PwOutput
{
    private const string NoisyForces =
        "pw.x estimates the error of these forces at over a tenth of their size. "
        + "Lower conv_thr, unless no atom is displaced.";

    public static CalculatorOutput Read(string path)
    {
        using var source = TextSource.Open(path);
        var run = new Run();
        bool isPw = false;
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("Program PWSCF"))
            {
                run = new();
                isPw = true;
            }
            else if (line.StartsWith("!") && line.Contains("total energy"))
                run.Energy = Units.EvPerRydberg * line.After("=").Real(0, "the energy");
            else if (line.StartsWith("convergence NOT achieved"))
                run.Fault ??= BadRun.Unconverged(line);
            else if (line.StartsWith("Error in routine"))
                run.Fault ??= line.Refuse(
                    $"pw.x stopped: {source.NextContent()?.Text.Trim()}",
                    "correct its input, and run it again."
                );
            else if (line.StartsWith("Forces acting on atoms"))
            {
                if (run.Forces is null)
                    run.Forces = ReadForces(source, run.Header.Atoms);
                else
                    run.Fault ??= BadRun.Relaxed(line, "run it again with calculation = 'scf'.");
            }
            else if (line.StartsWith("SCF correction compared to forces is large"))
                run.Warnings = [line.Note(NoisyForces)];
            else if (line.StartsWith("JOB DONE"))
                run.HasEnded = true;
            else
                run.Header.Take(line, source);
        }

        if (run.Fault is not null)
            throw run.Fault;
        if (!isPw && run.Forces is null)
            throw BadRun.Foreign(path, "pw.x");
        if (!run.HasEnded)
            throw BadRun.Unfinished(source);
        if (run.Forces is not { Length: > 0 } forces)
            throw BadRun.NoForces(path, "run it again with tprnfor = .true.");
        return new(path, forces)
        {
            Energy = run.Energy,
            Geometry = run.Header.Geometry(decimals: 6),
            Warnings = run.Warnings,
        };
    }

    // Contributions to the force may follow in rows of the same form, so exactly nat rows are read.
    private static ImmutableArray<Vec3> ReadForces(TextSource source, int atoms) =>
        CellText.Rows(atoms, () => ReadForce(source, atoms));

    private static Vec3 ReadForce(TextSource source, int atoms)
    {
        var row = source.RequireContent("the last force");
        while (row.StartsWith("negative rho"))
            row = source.RequireContent("the last force");
        if (!row.StartsWith("atom") || !row.Contains("force"))
            throw row.Refuse(
                $"the table of forces has fewer than {atoms} rows.",
                "run it again, with nothing else writing to this file."
            );
        return Units.EvPerRydberg / Units.AngstromPerBohr * row.After("=").Spaced().Vector(0, "the force");
    }

    private sealed class Run
    {
        public EspressoHeader Header { get; } = new();

        public double? Energy { get; set; }

        public ImmutableArray<Vec3>? Forces { get; set; }

        public InputException? Fault { get; set; }

        public ImmutableArray<string> Warnings { get; set; } = [];

        public bool HasEnded { get; set; }
    }
}
