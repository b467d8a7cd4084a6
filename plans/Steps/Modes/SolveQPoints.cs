using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Phonopy;
using Phonoplan.Harmonic;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Modes at a list of q-points.</summary>
internal sealed class SolveQPoints()
    : Step("q-points", [typeof(DynamicalMatrix), typeof(CalculatorUnits), Slots.PrimitiveSymmetryKey], [typeof(Modes)])
{
    private const int MostPrinted = 8;

    public override ImmutableArray<OptionGroup> Options => [ModeFlags.PointGroup];

    public override bool IsAskedFor(Settings settings) =>
        settings.Has(ModeFlags.QPoints) | settings.Is(ModeFlags.ReadQPoints);

    /// <summary>Frequencies for a golden file, point by point. Rounding leaves the acoustic modes at Γ near zero, and they are made zero.</summary>
    public static double[][] Table(Modes modes) =>
        [
            .. Enumerable
                .Range(0, modes.Count)
                .Select(point => Array.ConvertAll(modes.Frequencies(point).ToArray(), f => Math.Abs(f) < 1e-4 ? 0 : f)),
        ];

    protected override void Run(StepContext run)
    {
        var (dynamical, units, direction) = (
            run.Get<DynamicalMatrix>(),
            run.Get<CalculatorUnits>(),
            run.Settings.Maybe(NacOptions.Direction)
        );
        var points =
            run.Settings.Get(ModeFlags.QPoints, []) is [_, ..] given && !run.Settings.Is(ModeFlags.ReadQPoints)
                ? given
                : QPointsFile.Read(run.FindInput("QPOINTS") ?? run.Input("QPOINTS"), run.Notice);
        var modes = run.Set(
            run.Hooks.Value(
                "modes",
                dynamical.Solve(
                    points,
                    WantedModes.Of(run) with
                    {
                        GammaDirection = direction,
                        VelocityDirection = direction,
                    }
                )
            )
        );
        var matrices = run.Settings.Is(ModeFlags.WriteMatrices)
            ? points.Select(q => dynamical.At(q, direction)).ToArray()
            : null;
        if (ModeFlags.WantsHdf5(run.Settings, ModeFlags.QPointsFormat))
            run.Write("qpoints.hdf5", stream =>
                ModesFile.WriteHdf5(stream, modes, dynamical.Primitive, matrices, units)
            );
        else
            run.Write("qpoints.yaml", stream => ModesFile.Write(stream, modes, dynamical.Primitive, matrices, units));

        for (int point = 0; point < modes.Count && modes.Count <= MostPrinted && modes.BandCount <= 12; point++)
            run.Say(
                $"q = {points[point]}: {string.Join(' ', modes.Frequencies(point).ToArray().Select(f => $"{(Math.Abs(f) < 5e-5 ? 0 : f):F4}"))}"
            );
        if (dynamical.Born is not null && direction is null && points.Any(q => q.Centre().MaxAbs < 1e-8))
            run.Notice("at Γ there is no LO-TO splitting without a direction; give one with --q-direction.");
        run.Record("frequencies", () => Table(modes));
        if (modes.HasVelocities)
            run.Record("speeds", () =>
                Enumerable
                    .Range(0, modes.Count)
                    .Select(point => modes.Velocities(point).ToArray().Select(v => v.Length).ToArray())
                    .ToArray()
            );
    }
}
