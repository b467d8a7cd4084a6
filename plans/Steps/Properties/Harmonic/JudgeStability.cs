using Phonoplan.Checks;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>Warns of imaginary modes among all that were found, says what they look like, and offers the distorted structure.</summary>
internal sealed class JudgeStability() : Step("stability", [typeof(DynamicalMatrix)], [typeof(StabilityReport)])
{
    public override IReadOnlyList<Datum> MayUse =>
        [typeof(BandStructure), typeof(Modes), typeof(PhononMesh), typeof(ThermalProperties)];

    protected override void Run(StepContext run)
    {
        var dynamical = run.Get<DynamicalMatrix>();
        IEnumerable<Modes> solved = run.Find<BandStructure>()?.Panels.Select(panel => panel.Modes) ?? [];
        if (run.Find<Modes>() is { } points)
            solved = solved.Append(points);

        // A streamed mesh is not solved again when the thermal sum has already shown it to be stable.
        if (
            run.Find<PhononMesh>() is { } mesh
            && run.Find<ThermalProperties>() is not { ImaginaryModes: 0, Options.Bands: [] }
        )
            solved = solved.Concat(mesh.Blocks().Select(block => block.Modes));
        var report = run.Set(StabilityReport.Of(dynamical, solved));
        run.Record("verdict", () => report.Verdict.ToString());
        if (report.Verdict != Stability.BrokenSumRule)
            run.Warn(AcousticModes.Of(report.AcousticError, dynamical.FrequencyScale));
        if (report.Verdict == Stability.Stable)
            return;

        string offer = report.Distortion is { } mode
            ? $"\n  For the distorted structure, run again with --modulation \"{Modulation(mode)}\"."
            : "";
        string proviso = RestoringForces.AreReversed(dynamical.Constants)
            ? "if the forces do have the right sign: "
            : "";
        run.Warn($"{proviso}{report.Explanation} {report.Advice}{offer}");
    }

    // The smallest diagonal supercell, up to 12 cells an axis, that holds the wave at least roughly.
    private static string Modulation(ModeAt mode)
    {
        static int Period(double q) =>
            Enumerable.Range(1, 12).MinBy(n => Math.Round(Math.Abs(n * q - Math.Round(n * q)) / n, 6));
        var cells = new Int3(Period(mode.Q.X), Period(mode.Q.Y), Period(mode.Q.Z));
        var q = Enumerable
            .Range(0, 3)
            .Select(axis =>
                $"{(int)Math.Round(mode.Q[axis] * cells[axis])}{(cells[axis] == 1 ? "" : $"/{cells[axis]}")}"
            );
        return $"{cells.X} {cells.Y} {cells.Z}, {string.Join(' ', q)} {mode.Band + 1} 1";
    }
}
