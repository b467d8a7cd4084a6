using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Volume;
using Phonoplan.Options;
using Phonoplan.Plots;
using Phonoplan.Volume;

namespace Phonoplan.Plans.Steps;

/// <summary>Grüneisen parameters on a mesh, and their thermal average.</summary>
internal sealed class FindGruneisenMesh()
    : Step(
        "gruneisen-mesh",
        [typeof(VolumeSeries), typeof(GruneisenModel), typeof(CalculatorUnits)],
        [typeof(GruneisenMesh)]
    )
{
    public override bool IsAskedFor(Settings settings) => settings.Has(MeshOptions.Mesh);

    protected override void Run(StepContext run)
    {
        var (series, model, units, settings) = (
            run.Get<VolumeSeries>(),
            run.Get<GruneisenModel>(),
            run.Get<CalculatorUnits>(),
            run.Settings
        );
        var grid = MeshConvention.Harmonic.Grid(
            settings,
            model.Reference.Constants.Cells,
            series.SymmetryAt(0),
            units.Length
        );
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
        double cutoff = settings.Get(GruneisenOptions.Cutoff, 1e-4);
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
