using Phonoplan.Checks;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Turns the forces of a scan into modes.</summary>
internal sealed class SolveModes()
    : Step("normal-modes", [PlanFrames.ForHessian, FrameResults.OfForces], [typeof(NormalModes)])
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
