using Phonoplan.Formats.Calculators;
using Phonoplan.Formats.Volume;
using Phonoplan.Harmonic;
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
    private const double ColdKelvin = 100;
    private const double RoomKelvin = 300;

    public override bool IsAskedFor(Settings settings) => settings.Has(MeshOptions.Mesh);

    protected override void Run(StepContext run)
    {
        var model = run.Get<GruneisenModel>();
        var units = run.Get<CalculatorUnits>();
        var settings = run.Settings;
        var mesh = run.Set(run.Hooks.Value("gruneisen-mesh", Solve(run, model, units)));
        if (settings.Is(OutputOptions.Hdf5))
            run.Write("gruneisen_mesh.hdf5", stream => GruneisenFiles.WriteMeshHdf5(stream, mesh));
        else
            run.Write("gruneisen_mesh.yaml", stream =>
                GruneisenFiles.WriteMesh(stream, mesh, model.Reference.Primitive, units)
            );

        double[] frequencies = mesh.Values.Modes.AllFrequencies.ToArray();
        int imaginary = frequencies.Count(frequency => frequency < -Modes.ZeroFrequency);
        if (imaginary > 0)
            run.Warn($"{imaginary} modes at the irreducible points are imaginary, and are left out of the average.");
        double cutoff = GruneisenOptions.CutoffFrequency(settings);
        if (model.Reference.FrequencyScale != 1)
        {
            run.Notice("there is no thermal average, because --factor takes the frequencies out of THz.");
            run.Figure("gruneisen_mesh", () => new(VolumeFigures.Modes(mesh, cutoff, "scaled")));
            return;
        }

        Average(run, mesh, cutoff);
    }

    private static GruneisenMesh Solve(StepContext run, GruneisenModel model, CalculatorUnits units)
    {
        var series = run.Get<VolumeSeries>();
        var cells = model.Reference.Constants.Cells;
        var grid = MeshConvention.Harmonic.Grid(run.Settings, cells, series.SymmetryAt(0), units.Length);

        // A strain may lower the symmetry, so only the rotations of all three cells reduce the mesh.
        var shared = series
            .SymmetryAt(0)
            .Rotations.Intersect(series.SymmetryAt(1).Rotations)
            .Intersect(series.SymmetryAt(2).Rotations);
        bool reduces = run.Settings.Is(MeshOptions.Symmetry, fallback: true);
        return model.OnMesh(grid.Reduce(reduces ? shared : []));
    }

    private static void Average(StepContext run, GruneisenMesh mesh, double cutoff)
    {
        var kelvin = MeshOptions.Temperatures(run.Settings);
        double[] averages = [.. kelvin.Select(temperature => mesh.Average(temperature, cutoff))];
        run.WriteText("gruneisen_average.dat", output =>
        {
            output.Line("# Temperature (K), and the mean of the mode parameters weighted by heat capacity");
            foreach (var (temperature, average) in kelvin.Zip(averages))
                output.Line($"{temperature, 12:F4} {average, 15:F10}");
        });

        double atRoom = mesh.Average(RoomKelvin, cutoff);
        double whenHot = mesh.Average(null, cutoff);
        run.Say(
            $"The mean Grüneisen parameter is {atRoom:F4} at {RoomKelvin} K, and {whenHot:F4} at high temperature."
        );

        // At 0 K no mode has a heat capacity, so the curve has no point there.
        var curve = averages.Select((average, t) => kelvin[t] > 0 ? average : double.NaN);
        run.Figure("gruneisen_mesh", () =>
            new(
                VolumeFigures.Modes(mesh, cutoff, "THz"),
                new(PhononPanels.Temperature, new(@"Mean $\gamma$"), Series.Line(kelvin, curve))
            )
        );
        run.Record("averages", () => new[] { mesh.Average(ColdKelvin, cutoff), atRoom, whenHot });
    }
}
