using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Numerics;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Modes at a list of q-points.</summary>
internal sealed class SolveQPoints()
    : Step("q-points", [typeof(DynamicalMatrix), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey], [typeof(Modes)])
{
    private const int MostPointsPrinted = 8;
    private const int MostBandsPrinted = 12;

    // In THz. Rounding leaves the acoustic modes at Γ nearer to zero than this.
    private const double RecordedAsZero = 1e-4;

    // Half of the last printed digit, so that no zero is printed with a minus sign.
    private const double PrintedAsZero = 5e-5;

    // In reduced coordinates.
    private const double AtGamma = 1e-8;

    public override ImmutableArray<OptionGroup> Options => [ModeFlags.PointGroup];

    public override bool IsAskedFor(Settings settings) =>
        settings.Has(ModeFlags.QPoints) | settings.Is(ModeFlags.ReadQPoints);

    /// <summary>Frequencies for a golden file, point by point, with exact zeros for the acoustic modes at Γ.</summary>
    public static double[][] Table(Modes modes) =>
        [.. Enumerable.Range(0, modes.Count).Select(point => Frequencies(modes, point, RecordedAsZero))];

    protected override void Run(StepContext run)
    {
        var dynamical = run.Get<DynamicalMatrix>();
        var direction = run.Settings.Maybe(NacOptions.Direction);
        var points = Points(run);
        var wanted = WantedModes.Of(run) with { GammaDirection = direction, VelocityDirection = direction };
        var modes = run.Set(run.Hooks.Value("modes", dynamical.Solve(points, wanted)));

        var units = run.Get<CalculatorUnits>();
        var cell = dynamical.Primitive;
        var matrices = run.Settings.Is(ModeFlags.WriteMatrices)
            ? points.Select(q => dynamical.At(q, direction)).ToArray()
            : null;
        if (ModeFlags.WantsHdf5(run.Settings, ModeFlags.QPointsFormat))
            run.Write("qpoints.hdf5", stream => ModesFile.WriteHdf5(stream, modes, cell, matrices, units));
        else
            run.Write("qpoints.yaml", stream => ModesFile.Write(stream, modes, cell, matrices, units));

        if (modes.Count <= MostPointsPrinted && modes.BandCount <= MostBandsPrinted)
            Print(run, points, modes);
        if (dynamical.Born is not null && direction is null && points.Any(q => q.Centre().MaxAbs < AtGamma))
            run.Notice("at Γ there is no LO-TO splitting without a direction; give one with --q-direction.");
        run.Record("frequencies", () => Table(modes));
        if (modes.HasVelocities)
            run.Record("speeds", () => Enumerable.Range(0, modes.Count).Select(p => Speeds(modes, p)).ToArray());
    }

    private static ImmutableArray<Vec3> Points(StepContext run)
    {
        var given = run.Settings.Get(ModeFlags.QPoints, []);
        if (!given.IsEmpty && !run.Settings.Is(ModeFlags.ReadQPoints))
            return given;
        return QPointsFile.Read(run.FindInput("QPOINTS") ?? run.Input("QPOINTS"), run.Notice);
    }

    private static void Print(StepContext run, ImmutableArray<Vec3> points, Modes modes)
    {
        for (int point = 0; point < modes.Count; point++)
        {
            var shown = Frequencies(modes, point, PrintedAsZero).Select(frequency => $"{frequency:F4}");
            run.Say($"q = {points[point]}: {string.Join(' ', shown)}");
        }
    }

    private static double[] Frequencies(Modes modes, int point, double zeroBelow) =>
        Array.ConvertAll(modes.Frequencies(point).ToArray(), value => Math.Abs(value) < zeroBelow ? 0 : value);

    private static double[] Speeds(Modes modes, int point) =>
        Array.ConvertAll(modes.Velocities(point).ToArray(), velocity => velocity.Length);
}
