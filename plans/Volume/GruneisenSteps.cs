using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Volume;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Figures;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plots;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Volume;

/// <summary>Checks that the first three volumes belong together.</summary>
internal sealed class CompareVolumes()
    : Step("three-volumes", [typeof(VolumeSeries)], [typeof(GruneisenModel), typeof(CalculatorUnits)])
{
    protected override void Run(StepContext run)
    {
        var series = run.Get<VolumeSeries>();
        var model = run.Set(
            new GruneisenModel(series[0], series[1], series[2], run.Settings.Maybe(GruneisenCommand.Strain))
        );
        run.Set(series.Volumes[0].Get<CalculatorUnits>());
        run.Say($"The strain between the second and third cells is {model.Strain:G5}.");
        if (Math.Abs(model.Imbalance) > 0.2)
            run.Warn(
                "the reference volume is not midway between the other two, so the parameters belong to a slightly different volume."
            );
        run.Record("strain", () => model.Strain);
    }
}

/// <summary>Grüneisen parameters on a mesh, and their thermal average.</summary>
internal sealed class FindGruneisenMesh()
    : Step("gruneisen-mesh", [typeof(VolumeSeries), typeof(GruneisenModel)], [typeof(GruneisenMesh)])
{
    protected override void Run(StepContext run)
    {
        var (series, model, units, settings) = (
            run.Get<VolumeSeries>(),
            run.Get<GruneisenModel>(),
            run.Get<CalculatorUnits>(),
            run.Settings
        );
        var grid = SolveMesh.Grid(settings, model.Reference.Constants.Cells, series.SymmetryAt(0), units.Length);
        var rotations = series
            .SymmetryAt(0)
            .Rotations.Intersect(series.SymmetryAt(1).Rotations)
            .Intersect(series.SymmetryAt(2).Rotations);
        var mesh = run.Set(
            run.Hooks.Value(
                "gruneisen-mesh",
                model.OnMesh(grid.Reduce(settings.Is(MeshOptions.Symmetry, fallback: true) ? rotations : []))
            )
        );
        if (settings.Is(OutputOptions.Hdf5))
            run.Write("gruneisen_mesh.hdf5", stream => GruneisenFiles.WriteMeshHdf5(stream, mesh));
        else
            run.Write("gruneisen_mesh.yaml", stream =>
                GruneisenFiles.WriteMesh(stream, mesh, model.Reference.Primitive, units)
            );

        int imaginary = mesh
            .Values.Modes.AllFrequencies.ToArray()
            .Count(frequency => frequency < -Harmonic.Modes.ZeroFrequency);
        if (imaginary > 0)
            run.Warn($"{imaginary} modes at the irreducible points are imaginary, and are left out of the average.");
        double cutoff = settings.Get(GruneisenCommand.Cutoff, 1e-4);
        if (model.Reference.FrequencyScale != 1)
        {
            run.Notice("there is no thermal average, because --factor takes the frequencies out of THz.");
            run.Figure("gruneisen_mesh", () => new(VolumeFigures.Modes(mesh, cutoff, "scaled")));
            return;
        }

        var kelvin = MeshOptions.Temperatures(settings);
        double[] averages = [.. kelvin.Select(temperature => mesh.Average(temperature, cutoff))];
        run.WriteText("gruneisen_average.dat", output =>
        {
            output.Line("# Temperature (K), and the mean of the mode parameters weighted by heat capacity");
            foreach (var (temperature, average) in kelvin.Zip(averages))
                output.Line($"{temperature, 12:F4} {average, 15:F10}");
        });
        run.Say(
            $"The mean Grüneisen parameter is {mesh.Average(300, cutoff):F4} at 300 K, and {mesh.Average(null, cutoff):F4} at high temperature."
        );
        run.Figure("gruneisen_mesh", () =>
            new(
                VolumeFigures.Modes(mesh, cutoff, "THz"),
                new(
                    PhononPanels.Temperature,
                    new(@"Mean $\gamma$"),
                    Series.Line(kelvin, averages.Select((average, t) => kelvin[t] > 0 ? average : double.NaN))
                )
            )
        );
        run.Record("averages", () =>
            new[] { mesh.Average(100, cutoff), mesh.Average(300, cutoff), mesh.Average(null, cutoff) }
        );
    }
}

/// <summary>Grüneisen parameters along a band path.</summary>
internal sealed class FindGruneisenBands() : Step("gruneisen-bands", [typeof(GruneisenModel)], [typeof(GruneisenBands)])
{
    protected override void Run(StepContext run)
    {
        var (model, units) = (run.Get<GruneisenModel>(), run.Get<CalculatorUnits>());
        var bands = run.Set(model.Along(SolveBands.Path(run.Settings, model.Reference.Constants.Cells)));
        run.Write("gruneisen_band.yaml", stream =>
            GruneisenFiles.WriteBands(stream, bands, model.Reference.Primitive, units)
        );
        double cutoff = run.Settings.Get(GruneisenCommand.Cutoff, 1e-4);
        run.Figure("gruneisen_band", () =>
            VolumeFigures.Bands(bands, cutoff, model.Reference.FrequencyScale == 1 ? "THz" : "scaled")
        );
        run.Record("ends", () =>
            bands.Panels.Select(panel => panel.Parameters(panel.Modes.Count - 1).ToArray().Order().ToArray()).ToArray()
        );
    }
}
