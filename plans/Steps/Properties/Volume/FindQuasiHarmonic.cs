using Phonoplan.Formats.Volume;
using Phonoplan.Plots;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>Minimises the free energy at each temperature.</summary>
internal sealed class FindQuasiHarmonic() : Step("quasi-harmonic", [typeof(VolumeSamples)], [typeof(QuasiHarmonic)])
{
    private const double RoomKelvin = 300;

    // The first panels are the overview; every panel also gets a figure of its own.
    private const int OverviewPanels = 3;

    protected override void Run(StepContext run)
    {
        var settings = run.Settings;
        var samples = run.Get<VolumeSamples>().All;
        double pressure = settings.Get(QhaOptions.Pressure, 0);
        double highest = MeshOptions.HighestTemperature(settings);
        var computed = QuasiHarmonic.Compute(samples, QhaOptions.Form(settings), pressure, highest);
        var result = run.Set(run.Hooks.Value("quasi-harmonic", computed));

        int stride = QhaOptions.CurveStride(settings);
        var tables = QuasiHarmonicTables.Of(result, stride);
        run.WriteAll([.. tables.Select(table => new StagedFile(table.Name, table.Write))]);
        if (settings.Has(QhaOptions.Electrons))
            run.Notice(
                "Cp-temperature_polyfit.dat and dsdv-temperature.dat leave out the electrons; "
                    + "Cp-temperature.dat has them."
            );
        var panels = VolumeFigures.Of(result, stride).ToList();
        run.Figure("qha", () => new([.. panels.Take(OverviewPanels).Select(panel => panel.Draw())]));
        foreach (var (name, draw) in panels)
            run.Figure(name, () => new(draw()));

        Summarise(run, result);
    }

    private static void Summarise(StepContext run, QuasiHarmonic result)
    {
        var room = result.Points.MinBy(point => Math.Abs(point.Temperature - RoomKelvin))!;
        run.Say(
            $"{result.Samples.Length} volumes, {result.Points[0].Temperature} to {result.Points[^1].Temperature} K. "
                + $"At {room.Temperature} K: V = {room.State.Volume:F4} Å³, B = {room.State.BulkModulus:F2} GPa, "
                + $"volume expansion {1e6 * room.Expansion:F3}e-6/K, Cp = {room.HeatCapacity:F3} J/(K mol)."
        );
        var outside = result.Extrapolated.ToList();
        if (outside is [var first, ..])
            run.Warn(
                $"the minimum leaves the sampled volumes at {outside.Count} temperatures, "
                    + $"first at {first.Temperature} K ({first.State.Volume:F3} Å³). "
                    + "Those results are extrapolated: add volumes on that side."
            );
        run.Record("room", () => new
            {
                volume = room.State.Volume,
                bulk_modulus = room.State.BulkModulus,
                expansion_per_million = 1e6 * room.Expansion,
                gruneisen = room.Gruneisen,
            });
    }
}
