using Phonoplan.Anharmonic;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Conductivity;

/// <summary>
/// phono3py's kappa-m….hdf5, with its datasets, shapes and units. Tensors are stored as xx, yy, zz, yz, xz, xy.
/// </summary>
public static class KappaFile
{
    /// <summary>The name that phono3py gives the file, such as kappa-m111111.hdf5.</summary>
    public static string NameOf(ThermalConductivity result) =>
        $"kappa{MeshFiles.Suffix(result.Mesh, null, result.Conditions.Broadening)}.hdf5";

    /// <summary>Writes the file.</summary>
    /// <param name="stream">Where it goes.</param>
    /// <param name="result">The conductivity.</param>
    /// <param name="splitUmklapp">Whether to add gamma_N and gamma_U, when they are known.</param>
    public static void Write(Stream stream, ThermalConductivity result, bool splitUmklapp = false) =>
        Datasets(result, splitUmklapp).Write(stream);

    /// <summary>
    /// Writes the accumulated conductivity as text: for each temperature, rows of the limit and the six components.
    /// </summary>
    public static void WriteCumulative(
        Stream stream,
        string limitName,
        IEnumerable<(double Temperature, CumulativeConductivity Curve)> curves
    )
    {
        using var output = new TextOutput(stream);
        output.Line($"# {limitName}, then xx yy zz yz xz xy in W/(m K)");
        foreach (var (temperature, curve) in curves)
        {
            output.Line($"# {MeshFiles.Short(temperature)} K");
            for (int s = 0; s < curve.Limits.Length; s++)
            {
                output.Write($"{curve.Limits[s], 15:e7}");
                foreach (double component in Voigt(curve.Kappa[s]))
                    output.Write($" {component, 15:F7}");
                output.Line();
            }

            output.Line("\n");
        }
    }

    internal static double[] Voigt(Mat3 m) => [m.Row0.X, m.Row1.Y, m.Row2.Z, m.Row1.Z, m.Row0.Z, m.Row0.Y];

    internal static Hdf5Output Datasets(ThermalConductivity result, bool splitUmklapp)
    {
        var mesh = result.Mesh;
        int temperatures = result.Conditions.Temperatures.Length;
        int points = mesh.Points.Length;
        int modes = points * mesh.Bands;
        var output = ModeDatasets(mesh, [.. result.Carriers], result.Options, splitUmklapp, [points])
            .Add("qpoint", Gather(points, 3, p => mesh.Points[p].Q.ToArray()), points, 3)
            .Add("weight", Array.ConvertAll([.. mesh.Points], point => point.Weight))
            .Add("grid_point", Array.ConvertAll([.. mesh.Points], point => point.Number));
        void AddTensors(string name, Func<int, Mat3> tensor) =>
            output.Add(name, Gather(temperatures, 6, t => Voigt(tensor(t))), temperatures, 6);
        void AddShares(string name, ImmutableArray<HeatFlow> flows)
        {
            double[] SharesAt(int t) => Gather(modes, 6, mode => Voigt(mesh.Count * flows[t].ModeKappa[mode]));
            output.Add(name, Gather(temperatures, modes * 6, SharesAt), temperatures, points, mesh.Bands, 6);
        }

        var best = result.Full ?? result.Relaxation;
        AddTensors("kappa", result.Kappa);
        AddShares("mode_kappa", best);
        if (result.Coherence is { } coherence)
        {
            AddTensors("kappa_inter", t => coherence[t]);
            AddTensors(result.Full is null ? "kappa_intra" : "kappa_intra_exact", t => best[t].Kappa);
            if (result.Full is not null)
                AddTensors("kappa_intra_RTA", t => result.Relaxation[t].Kappa);
        }

        if (result.Full is not { } full)
            return output;
        AddTensors("kappa_RTA", t => result.Relaxation[t].Kappa);
        AddShares("mode_kappa_RTA", result.Relaxation);

        // Like phono3py's, f_vector is that of the last temperature: π√(C/k_B) Λ/T.
        double Scale(int mode)
        {
            double capacity = result.Carriers[mode / mesh.Bands].HeatCapacity(temperatures - 1, mode % mesh.Bands);
            double kelvin = result.Conditions.Temperatures[^1];
            return capacity > 0 ? Math.PI * Math.Sqrt(capacity / Units.BoltzmannEvPerKelvin) / kelvin : 0;
        }

        double[] scaledPaths = Gather(modes, 3, mode => (Scale(mode) * full[^1].FreePaths[mode]).ToArray());
        double[] freePaths = Gather(temperatures * modes, 3, at => full[at / modes].FreePaths[at % modes].ToArray());
        return output
            .Add("f_vector", scaledPaths, points, mesh.Bands, 3)
            .Add("mean_free_path", freePaths, temperatures, points, mesh.Bands, 3);
    }

    /// <summary>The datasets of the modes.</summary>
    /// <param name="mesh">The mesh.</param>
    /// <param name="points">The points to store.</param>
    /// <param name="options">The scattering besides that of three phonons.</param>
    /// <param name="splitUmklapp">Whether to add gamma_N and gamma_U, when they are known.</param>
    /// <param name="axis">The number of points, or nothing in the file of one point.</param>
    /// <param name="onlyBand">The band of a file that holds one mode, and has no axis for bands.</param>
    internal static Hdf5Output ModeDatasets(
        ScatteringMesh mesh,
        HeatCarriers[] points,
        TransportOptions options,
        bool splitUmklapp,
        int[] axis,
        int? onlyBand = null
    )
    {
        var conditions = points[0].Linewidths.Conditions;
        var average = new TensorAverage(mesh);
        int bands = onlyBand is null ? mesh.Bands : 1;
        int modes = points.Length * bands;
        int[] modeAxes = onlyBand is null ? [.. axis, bands] : [];
        HeatCarriers PointOf(int mode) => points[mode / bands];
        int BandOf(int mode) => onlyBand ?? mode % bands;

        var output = MeshFiles
            .Open(mesh.Reduced.Grid)
            .Add("temperature", conditions.Temperatures.ToArray())
            .Add("kappa_unit_conversion", HeatFlow.UnitFor(mesh) / (2 * Math.PI));
        void PerBand(string name, Func<HeatCarriers, int, double> value)
        {
            if (onlyBand is { } band)
                output.Add(name, value(points[0], band));
            else
                output.Add(name, Gather(modes, 1, mode => [value(PointOf(mode), BandOf(mode))]), modeAxes);
        }

        void Vectors(string name, int size, Func<HeatCarriers, Vec3, double[]> values)
        {
            double[] OfMode(int mode) => values(PointOf(mode), PointOf(mode).Velocities[BandOf(mode)]);
            output.Add(name, Gather(modes, size, OfMode), [.. modeAxes, size]);
        }

        void PerTemperature(string name, Func<HeatCarriers, int, double> value)
        {
            var values = new double[conditions.Temperatures.Length * modes];
            for (int t = 0; t < conditions.Temperatures.Length; t++)
            {
                for (int mode = 0; mode < modes; mode++)
                    values[t * modes + mode] = value(PointOf(mode), t * mesh.Bands + BandOf(mode));
            }

            output.Add(name, values, [conditions.Temperatures.Length, .. modeAxes]);
        }

        PerBand("frequency", (point, band) => point.Linewidths.Frequencies[band]);
        Vectors("group_velocity", 3, (_, v) => v.ToArray());
        Vectors("gv_by_gv", 6, (point, v) => Voigt(point.Point.Weight * average.Of(Mat3.Outer(v, v))));
        PerTemperature("heat_capacity", (point, at) => point.HeatCapacities[at]);
        PerTemperature("gamma", (point, at) => point.Linewidths.Total[at]);
        if (splitUmklapp && Array.TrueForAll(points, point => point.Linewidths.Normal is not null))
        {
            PerTemperature("gamma_N", (point, at) => point.Linewidths.Normal!.Value[at]);
            PerTemperature("gamma_U", (point, at) => point.Linewidths.Total[at] - point.Linewidths.Normal!.Value[at]);
        }

        if (Array.TrueForAll(points, point => point.Linewidths.MeanStrengths is not null))
            PerBand("ave_pp", (point, band) => point.Linewidths.MeanStrengths!.Value[band]);
        if (options.MassVariances is not null)
            PerBand("gamma_isotope", (point, band) => point.Isotope[band]);
        if (options.BoundaryMicrometres is { } length)
            output.Add("boundary_mfp", length);
        if (conditions.Broadening.Sigma is { } sigma)
            output.Add("sigma", sigma);
        if (MeshFiles.IsCut(conditions.Broadening))
            output.Add("sigma_cutoff_width", conditions.Broadening.Reach);
        return output;
    }

    /// <summary>Rows of one size, end to end.</summary>
    internal static double[] Gather(int rows, int size, Func<int, double[]> row)
    {
        var values = new double[rows * size];
        for (int r = 0; r < rows; r++)
            row(r).CopyTo(values, r * size);
        return values;
    }
}
