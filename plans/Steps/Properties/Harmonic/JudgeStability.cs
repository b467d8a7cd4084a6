using Phonoplan.Checks;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;

namespace Phonoplan.Plans.Steps;

/// <summary>
/// Warns of imaginary modes among all that were found, says what they look like, and offers the distorted structure.
/// </summary>
internal sealed class JudgeStability() : Step("stability", [typeof(DynamicalMatrix)], [typeof(StabilityReport)])
{
    private const int MostCellsAlongAnAxis = 12;

    // Misfits that agree to so many decimals are a tie, which the smaller supercell wins.
    private const int MisfitDecimals = 6;

    public override IReadOnlyList<Datum> MayUse =>
        [typeof(BandStructure), typeof(Modes), typeof(PhononMesh), typeof(ThermalProperties)];

    protected override void Run(StepContext run)
    {
        var dynamical = run.Get<DynamicalMatrix>();
        var report = run.Set(StabilityReport.Of(dynamical, AllModes(run)));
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

    private static IEnumerable<Modes> AllModes(StepContext run)
    {
        IEnumerable<Modes> solved = run.Find<BandStructure>()?.Panels.Select(panel => panel.Modes) ?? [];
        if (run.Find<Modes>() is { } points)
            solved = solved.Append(points);

        // A streamed mesh is not solved again when the thermal sum has already shown it to be stable.
        bool isMeshStable = run.Find<ThermalProperties>() is { ImaginaryModes: 0, Options.Bands: [] };
        if (run.Find<PhononMesh>() is { } mesh && !isMeshStable)
            solved = solved.Concat(mesh.Blocks().Select(block => block.Modes));
        return solved;
    }

    /// <summary>
    /// The value of --modulation for the smallest diagonal supercell that holds a wave at least roughly.
    /// </summary>
    private static string Modulation(ModeAt mode)
    {
        var cells = new Int3(Period(mode.Q.X), Period(mode.Q.Y), Period(mode.Q.Z));
        var fractions = Enumerable.Range(0, 3).Select(axis => Fraction(mode.Q[axis], cells[axis]));
        return $"{cells.X} {cells.Y} {cells.Z}, {string.Join(' ', fractions)} {mode.Band + 1} 1";
    }

    /// <summary>The denominator of the fraction that is nearest to q.</summary>
    private static int Period(double q)
    {
        double Misfit(int cells) => Math.Abs(cells * q - Math.Round(cells * q)) / cells;
        return Enumerable.Range(1, MostCellsAlongAnAxis).MinBy(cells => Math.Round(Misfit(cells), MisfitDecimals));
    }

    private static string Fraction(double q, int denominator)
    {
        int numerator = (int)Math.Round(q * denominator);
        return denominator == 1 ? $"{numerator}" : $"{numerator}/{denominator}";
    }
}
