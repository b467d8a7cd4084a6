using Phonoplan.Checks;
using Phonoplan.ForceConstants;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Plans.Core;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Vibrations;

/// <summary>Reads the geometry, which is the first argument.</summary>
internal sealed class LoadGeometry() : Step("load-geometry", [], [typeof(Geometry)])
{
    protected override void Run(StepContext run)
    {
        var geometry = FrameFiles.ReadGeometry(run.Argument(0, "the geometry"));
        if (run.Settings.Find(VibOptions.Masses) is { } masses)
            geometry =
                masses.Length == geometry.Count
                    ? new(geometry.Atoms.Zip(masses, (atom, mass) => atom with { Mass = mass }), geometry.Lattice)
                    : throw run.Settings.Refuse(
                        VibOptions.Masses,
                        $"has {masses.Length} values for {geometry.Count} atoms.",
                        "give one for each atom."
                    );
        run.Warn(CloseAtoms.In(geometry.ToCrystal()));
        run.Set(run.Hooks.Value("geometry", geometry));
    }
}

/// <summary>Reads stored modes: those of --modes for the geometry in memory, or else those of the first argument.</summary>
internal sealed class ReadModes() : Step("read-modes", [], [typeof(NormalModes)])
{
    // Rounding in a file moves atoms by far less than this, in Å.
    private const double SameGeometry = 1e-3;

    protected override void Run(StepContext run)
    {
        var geometry = run.Find<Geometry>();
        string path = geometry is null
            ? run.Argument(0, "the file of modes")
            : run.Input(run.Settings.Required(VibOptions.Modes));
        var modes = ModesYaml.Read(path);
        if (geometry is not null)
        {
            var stored = modes.Geometry;
            (new Frame(path, 0) { Labels = [.. stored.Atoms.Select(atom => atom.Label)] }).WithAtomsOf(geometry);
            if (run.Settings.Has(VibOptions.Masses))
                throw run.Settings.Refuse(
                    VibOptions.Masses,
                    "cannot change the masses of stored modes.",
                    "use it with --mode fd."
                );
            if (
                stored.Positions.Zip(geometry.Positions, (a, b) => (a - b).Length).Max()
                is > SameGeometry
                    and var distance
            )
                run.Warn(
                    Invariant(
                        $"{path} holds the modes of other positions, up to {distance:G2} Å from those of the geometry."
                    )
                );
            geometry = new(
                geometry.Atoms.Zip(stored.Atoms, (atom, other) => atom with { Mass = other.Mass }),
                geometry.Lattice
            );
        }

        run.Set(
            run.Hooks.Value(
                "modes",
                modes.With(geometry ?? modes.Geometry, VibOptions.Rule(run.Settings, modes.SumRule))
            )
        );
    }
}

/// <summary>Turns the forces of a scan into modes.</summary>
internal sealed class SolveModes()
    : Step("normal-modes", [typeof(FrameSeries), typeof(FrameResults)], [typeof(NormalModes)])
{
    /// <summary>Keeps, reports and stages modes.</summary>
    public static void Publish(StepContext run, NormalModes modes)
    {
        modes = run.Set(run.Hooks.Value("modes", modes));
        run.Warn(RestoringForces.Of(modes));
        double[] temperatures = VibOptions.Temperatures(run.Settings);
        double[] wavenumbers = [.. modes.Frequencies.Select(value => value * Units.WavenumberPerTerahertz)];
        int rigid = (int)modes.SumRule;
        if (modes.Frequencies.Count(frequency => frequency < -NormalModes.Zero) is > 0 and var imaginary)
            run.Warn(
                Invariant(
                    $"{imaginary} of the modes are imaginary, down to {wavenumbers[0]:F1} cm-1, and the free energy leaves them out. "
                )
                    + (
                        rigid > 0
                            ? "They sort first, and so count as rigid. Relax the geometry."
                            : "Relax the geometry, or choose a sum rule with --asr."
                    )
            );
        string listed =
            wavenumbers.Length - rigid <= 24
                ? string.Join(' ', wavenumbers[rigid..].Select(value => Invariant($"{value:F2}")))
                : Invariant($"{wavenumbers[rigid]:F2} to {wavenumbers[^1]:F2}");
        run.Say(Invariant($"Modes: {rigid} rigid and {modes.Count - rigid} vibrating. Frequencies (cm-1): {listed}"));
        run.Say(Invariant($"Zero-point energy: {modes.ZeroPointEnergy:F6} eV"));
        run.Write(run.OutputName("modes.yaml"), stream => ModesYaml.Write(stream, modes, temperatures));
        run.Record("frequencies", () => wavenumbers[rigid..]);
        run.Record("free-energy", () => Array.ConvertAll(temperatures, modes.FreeEnergy));
    }

    protected override void Run(StepContext run)
    {
        var scan = (SymmetricScan)run.Get<FrameSeries>();
        var forces = run.Get<FrameResults>().Forces.Matching(scan, "forces").Select(frame => frame.Forces);
        Publish(run, scan.Solve(forces, VibOptions.Rule(run.Settings, scan.Modes?.SumRule ?? SumRule.None)));
    }
}

/// <summary>Takes the modes of a supercell from phonon force constants.</summary>
internal sealed class SupercellModes() : Step("supercell-modes", [typeof(HarmonicConstants)], [typeof(NormalModes)])
{
    protected override void Run(StepContext run)
    {
        var modes = NormalModes.Of(run.Get<HarmonicConstants>());
        SolveModes.Publish(run, modes);
        run.Write("supercell.xyz", stream => XyzTrajectory.Write(stream, [modes.Geometry]));
    }
}

/// <summary>Stages the modes for a viewer.</summary>
internal sealed class ExportModes() : Step("export-modes", [typeof(NormalModes)], [])
{
    protected override void Run(StepContext run)
    {
        var (modes, format) = (run.Get<NormalModes>(), run.Settings.Required(VibOptions.Format));
        Action<Stream, NormalModes> write = format switch
        {
            "axsf" => ViewerFiles.WriteAxsf,
            "nmd" => ViewerFiles.WriteNmd,
            "molden" => ViewerFiles.WriteMolden,
            _ => ModesYaml.WriteDynamicalMatrix,
        };
        run.Write(run.OutputName($"modes.{format}"), stream => write(stream, modes));
        run.Record("modes", () => modes.Count);
    }
}
