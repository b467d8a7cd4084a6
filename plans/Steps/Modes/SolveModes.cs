using Phonoplan.Checks;
using Phonoplan.Formats.Vibrations;
using Phonoplan.Vibrations;
using static System.FormattableString;

namespace Phonoplan.Plans.Steps;

/// <summary>Turns the forces of a scan into modes.</summary>
internal sealed class SolveModes()
    : Step("normal-modes", [PlanFrames.ForHessian, FrameResults.OfForces], [typeof(NormalModes)])
{
    private const int MostFrequenciesListed = 24;

    /// <summary>Keeps, reports and stages modes.</summary>
    public static void Publish(StepContext run, NormalModes modes)
    {
        modes = run.Set(run.Hooks.Value("modes", modes));
        run.Warn(RestoringForces.Of(modes));
        double[] temperatures = VibOptions.Temperatures(run.Settings);
        double[] wavenumbers = [.. modes.Frequencies.Select(value => value * Units.WavenumberPerTerahertz)];
        int rigid = (int)modes.SumRule; // A rule is numbered by the modes that it makes rigid.
        WarnOfImaginary(run, modes, lowestWavenumber: wavenumbers[0]);
        string listed =
            wavenumbers.Length - rigid <= MostFrequenciesListed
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
        var rule = VibOptions.Rule(run.Settings, scan.Modes?.SumRule ?? SumRule.None);
        Publish(run, scan.Solve(forces, rule));
    }

    private static void WarnOfImaginary(StepContext run, NormalModes modes, double lowestWavenumber)
    {
        int count = modes.Frequencies.Count(frequency => frequency < -NormalModes.Zero);
        if (count == 0)
            return;
        string advice =
            modes.SumRule == SumRule.None
                ? "Relax the geometry, or choose a sum rule with --asr."
                : "They sort first, and so count as rigid. Relax the geometry.";
        run.Warn(
            Invariant($"{count} of the modes are imaginary, down to {lowestWavenumber:F1} cm-1, ")
                + $"and the free energy leaves them out. {advice}"
        );
    }
}
