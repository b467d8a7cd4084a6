using Phonoplan.Crystals;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Calculators;

/// <summary>The standard output of pw.x. If runs were appended to one file, the last counts.</summary>
internal static class PwOutput
{
    public static CalculatorOutput Read(string path)
    {
        using var source = TextSource.Open(path);
        var (run, isPw) = (new Run(), false);
        foreach (var line in source.Lines())
        {
            if (line.StartsWith("Program PWSCF"))
                (run, isPw) = (new(), true);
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
                run.Warnings =
                [
                    line.Note(
                        "pw.x estimates the error of these forces at over a tenth of their size. Lower conv_thr, unless no atom is displaced."
                    ),
                ];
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
    private static ImmutableArray<Vec3> ReadForces(TextSource source, int atoms) => CellText.Rows(atoms, () =>
        {
            var row = source.RequireContent("the last force");
            while (row.StartsWith("negative rho"))
                row = source.RequireContent("the last force");
            return row.StartsWith("atom") && row.Contains("force")
                ? Units.EvPerRydberg / Units.AngstromPerBohr * row.After("=").Spaced().Vector(0, "the force")
                : throw row.Refuse(
                    $"the table of forces has fewer than {atoms} rows.",
                    "run it again, with nothing else writing to this file."
                );
        });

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

/// <summary>The structure that pw.x and ph.x print when they start.</summary>
internal sealed class EspressoHeader
{
    private double alat;
    private Lattice? lattice;
    private ImmutableArray<TextLine> sites = [];

    public int Atoms { get; private set; }

    public void Take(TextLine line, TextSource source)
    {
        if (!sites.IsEmpty)
            return;
        if (line.StartsWith("number of atoms/cell"))
            Atoms = line.After("=").Count(0, "the number of atoms");
        else if (line.StartsWith("celldm(1)"))
            alat = Units.AngstromPerBohr * line.After("=").Real(0, "celldm(1)");
        else if (line.StartsWith("crystal axes:"))
            lattice = line.ToLattice(
                alat * CellText.Matrix(() => Bracketed(source.RequireContent("the lattice"), "the lattice vector"))
            );
        else if (line.StartsWith("site n.") && line.Contains("positions"))
            sites = CellText.Rows(Atoms, () => source.RequireContent("the last position"));
    }

    /// <summary>The geometry, for a program that prints this many decimals in units of alat.</summary>
    public ReportedGeometry Geometry(int decimals) =>
        new()
        {
            Lattice = lattice,
            Positions = [.. sites.Select(site => alat * Bracketed(site, "the position"))],
            Labels = [.. sites.Select(site => site.Word(1, "the species"))],
            Resolution = 2e-5 + Math.Pow(10, -decimals) * Math.Max(alat, lattice?.Lengths.MaxAbs ?? 0),
        };

    private static Vec3 Bracketed(TextLine line, string what) => line.After("=").Spaced("()").Vector(0, what);
}
