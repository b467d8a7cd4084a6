using Phonoplan.Formats.Volume;
using Phonoplan.Plots;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>Minimises the free energy at each temperature.</summary>
internal sealed class FindQuasiHarmonic() : Step("quasi-harmonic", [typeof(VolumeSamples)], [typeof(QuasiHarmonic)])
{
    protected override void Run(StepContext run)
    {
        var (settings, thinning) = (run.Settings, run.Settings.Get(QhaOptions.Thinning, 10));
        var result = run.Set(
            run.Hooks.Value(
                "quasi-harmonic",
                QuasiHarmonic.Compute(
                    run.Get<VolumeSamples>().All,
                    QhaOptions.Form(settings),
                    settings.Get(QhaOptions.Pressure, 0),
                    settings.Get(MeshOptions.MaxTemperature, 1000)
                )
            )
        );
        run.WriteAll([
            .. QuasiHarmonicTables.Of(result, thinning).Select(table => new StagedFile(table.Name, table.Write)),
        ]);
        if (settings.Has(QhaOptions.Electrons))
            run.Notice(
                "Cp-temperature_polyfit.dat and dsdv-temperature.dat leave out the electrons; Cp-temperature.dat has them."
            );
        var panels = VolumeFigures.Of(result, thinning).ToList();
        run.Figure("qha", () => new([.. panels.Take(3).Select(panel => panel.Draw())]));
        foreach (var (name, draw) in panels)
            run.Figure(name, () => new(draw()));

        var room = result.Points.MinBy(point => Math.Abs(point.Temperature - 300))!;
        run.Say(
            $"{result.Samples.Length} volumes, {result.Points[0].Temperature} to {result.Points[^1].Temperature} K. At {room.Temperature} K: V = "
                + $"{room.State.Volume:F4} Å³, "
                + $"B = {room.State.BulkModulus:F2} GPa, volume expansion {1e6 * room.Expansion:F3}e-6/K, Cp = {room.HeatCapacity:F3} J/(K mol)."
        );
        if (result.Extrapolated.ToList() is [var first, ..] outside)
            run.Warn(
                $"the minimum leaves the sampled volumes at {outside.Count} temperatures, first at {first.Temperature} K ({first.State.Volume:F3} Å³). "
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
