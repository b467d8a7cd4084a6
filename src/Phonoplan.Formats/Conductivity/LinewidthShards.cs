using Phonoplan.Anharmonic;
using Phonoplan.Formats.Origins;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Conductivity;

/// <summary>
/// The files that hold the linewidths of one grid point, and for the full equation its collision rows.
/// </summary>
/// <param name="mesh">The mesh.</param>
/// <param name="origin">What the linewidths depend on.</param>
/// <param name="extras">What a file must hold besides the linewidths.</param>
internal sealed class LinewidthShards(ScatteringMesh mesh, LinewidthOrigin origin, SweepExtras extras)
{
    private const string Rows = "collision_rows_";
    private const string Recompute = "compute this grid point again with the present settings, or move the file away.";

    // In THz. Frequencies that were solved elsewhere agree this well; near zero, the square root magnifies rounding.
    private const double SameFrequency = 1e-3;
    private const double RoughlySameFrequency = 0.02;

    // In reduced coordinates: far above rounding, and far below the step of any mesh.
    private const double SamePoint = 1e-6;

    /// <summary>Whether a stored frequency is this one.</summary>
    /// <remarks>A file may also hold the frequencies of a rounded cell as typed, not of the exact crystal.</remarks>
    public static bool IsSameFrequency(double own, double stored, ScatteringMesh mesh)
    {
        bool isSharp = own > mesh.Options.Cutoff && mesh.Ideal == mesh.Dynamics;
        return Math.Abs(own - stored) <= (isSharp ? SameFrequency : RoughlySameFrequency);
    }

    public ScatteringMesh Mesh => mesh;

    private bool HasRows => extras.HasFlag(SweepExtras.CollisionRows);

    private int RowValuesPerBand => (int)(LinewidthSweep.RowBytes(mesh) / sizeof(double)) / mesh.Bands;

    public string NameOf(GridPoint? point, Broadening broadening, int? band = null) =>
        $"{(HasRows ? "collision" : "kappa")}{MeshFiles.Suffix(mesh, point, broadening, band)}.hdf5";

    /// <summary>Writes the shard of a point, or of one of its bands, with the datasets of phono3py's.</summary>
    public void Write(Stream stream, HeatCarriers point, TransportOptions options, int? band = null)
    {
        var output = KappaFile.ModeDatasets(mesh, [point], options, splitUmklapp: true, axis: [], band);
        if (band is { } index)
            output.Add("band_index", index + 1);
        Finish(output, point.Point, point.Linewidths, band).Write(stream);
    }

    /// <summary>Writes a whole kappa file with its record of origin.</summary>
    public void Write(Stream stream, ThermalConductivity result, bool splitUmklapp)
    {
        var tables = LinewidthTables.Of([.. result.Carriers.Select(point => point.Linewidths)], splitUmklapp);
        KappaFile.Datasets(result, splitUmklapp).Add(origin.Record.WithContent(tables.ToDigest())).Write(stream);
    }

    /// <summary>Writes only what <see cref="Read"/> needs.</summary>
    public void WriteBare(Stream stream, GridPoint point, Linewidths widths)
    {
        int[] shape = [widths.Conditions.Temperatures.Length, mesh.Bands];
        var output = MeshFiles
            .Open(mesh.Reduced.Grid)
            .Add("temperature", widths.Conditions.Temperatures.ToArray())
            .Add("frequency", widths.Frequencies.ToArray())
            .Add("gamma", widths.Total.ToArray(), shape)
            .Add("gamma_N", widths.Normal!.Value.ToArray(), shape);
        if (widths.MeanStrengths is { } means)
            output.Add("ave_pp", means.ToArray());
        Finish(output, point, widths).Write(stream);
    }

    /// <summary>
    /// Reads one file: the shard of a point or of a band, or a kappa file for all irreducible points.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="points">The points that it must hold.</param>
    /// <param name="conditions">The temperatures that it must hold, perhaps among others.</param>
    /// <param name="isTraced">False for a file of phono3py, which does not name its third-order constants.</param>
    /// <param name="band">The one band that it must hold; null for all.</param>
    public Linewidths[] Read(
        string path,
        IReadOnlyList<GridPoint> points,
        ScatteringConditions conditions,
        out bool isTraced,
        int? band = null
    )
    {
        using var file = new Hdf5Input(path);
        var tables = LinewidthTables.Read(file);
        var stored = OriginStore.Read(file);
        isTraced = origin.Require(file, stored, tables.ToDigest);
        RequireSameKind(file, points, band, conditions.Broadening, isTraced);

        var contents = LinewidthContents.Of(file);
        int[] places = [.. conditions.Temperatures.Select(kelvin => PlaceOf(file, contents, kelvin))];
        int bands = band is null ? mesh.Bands : 1;
        double[] frequencies = Sized(file, "frequency", tables.Frequencies, points.Count * bands);
        double[] total = Sized(file, "gamma", tables.Total, contents.Temperatures.Length * frequencies.Length);
        double[]? normal = tables.Normal is [] ? null : Sized(file, "gamma_N", tables.Normal, total.Length);
        double[]? means = extras.HasFlag(SweepExtras.MeanStrengths) ? Sized(file, "ave_pp", frequencies.Length) : null;
        double[] RowsAt(int place)
        {
            double[] rows = Sized(file, $"{Rows}{place}", bands * RowValuesPerBand);
            LinewidthOrigin.RequireIntact(file, stored, $"{Rows}{place}", rows);
            return rows;
        }

        var all = new Linewidths[points.Count];
        for (int p = 0; p < all.Length; p++)
        {
            ImmutableArray<double> own = [.. mesh.ModesAt(points[p].Q).Frequencies(0).Slice(band ?? 0, bands)];
            for (int b = 0; b < bands; b++)
            {
                if (!IsSameFrequency(own[b], frequencies[p * bands + b], mesh))
                    throw Foreign(
                        file,
                        $"its frequencies at grid point {points[p].Number} are not those of this crystal"
                    );
            }

            ImmutableArray<double> Pick(double[] values) =>
                [.. places.SelectMany(t => values.AsSpan((t * all.Length + p) * bands, bands).ToArray())];
            all[p] = new(points[p].Q, conditions, own, Pick(total))
            {
                Normal = normal is null ? null : Pick(normal),
                MeanStrengths = means is null ? null : [.. means.AsSpan(p * bands, bands)],
                CollisionRows = HasRows ? [.. places.Select(RowsAt)] : null,
            };
        }

        return all;
    }

    private static InputException Foreign(Hdf5Input file, string why) =>
        file.Refuse($"this file is foreign: {why}.", Recompute);

    private static int PlaceOf(Hdf5Input file, LinewidthContents contents, double kelvin)
    {
        int place = contents.PlaceOf(kelvin);
        if (place < 0)
            throw file.Refuse(
                $"this file has no linewidths at {MeshFiles.Short(kelvin)} K.",
                "ask with --ts for temperatures that it holds, or compute it again."
            );
        return place;
    }

    // Older files of phono3py give only the q-points, and their shards not even those.
    private static bool HoldsPoints(Hdf5Input file, IReadOnlyList<GridPoint> points)
    {
        if (file.Has("grid_point"))
            return file.Integers("grid_point").SequenceEqual(points.Select(point => point.Number));
        if (!file.Has("qpoint"))
            return points.Count == 1;
        double[] q = file.Reals("qpoint");
        bool IsAt(GridPoint point, int place) => (Vec3.From(q.AsSpan(3 * place)) - point.Q).Centre().MaxAbs < SamePoint;
        return q.Length == 3 * points.Count && points.Index().All(p => IsAt(p.Item, p.Index));
    }

    private static double[] Sized(Hdf5Input file, string name, int count) => Sized(file, name, file.Reals(name), count);

    private static double[] Sized(Hdf5Input file, string name, double[] values, int count)
    {
        if (values.Length != count)
            throw Foreign(file, $"'{name}' has {values.Length} values where {count} are needed");
        return values;
    }

    private void RequireSameKind(
        Hdf5Input file,
        IReadOnlyList<GridPoint> points,
        int? band,
        Broadening broadening,
        bool isTraced
    )
    {
        if (!file.Integers("mesh").SequenceEqual([mesh.Divisions.X, mesh.Divisions.Y, mesh.Divisions.Z]))
            throw Foreign(file, "it was computed on another mesh");
        double? sigma = file.Has("sigma") ? Sized(file, "sigma", 1)[0] : null;
        if (!isTraced && sigma != broadening.Sigma)
            throw Foreign(file, "it was computed with another smearing");
        if (!HoldsPoints(file, points))
            throw Foreign(file, "it holds other grid points than its name says");
        if (file.Has("band_index") && Sized(file, "band_index", 1)[0] != band + 1)
            throw Foreign(file, "it holds another band than its name says");
        if (HasRows && !file.Has($"{Rows}0"))
            throw Foreign(file, "phono3py lays out its collision rows in another way");
    }

    private Hdf5Output Finish(Hdf5Output output, GridPoint point, Linewidths widths, int? band = null)
    {
        var record = origin.Record.WithContent(LinewidthTables.Of([widths], withNormal: true, band).ToDigest());
        int[] bandAxis = band is null ? [mesh.Bands] : [];
        foreach (var (t, all) in (widths.CollisionRows ?? []).Index())
        {
            // The rows of each temperature have their own digest, as they are large and may be read alone.
            double[] rows = band is { } index ? all.AsSpan(index * RowValuesPerBand, RowValuesPerBand).ToArray() : all;
            output.Add($"{Rows}{t}", rows, [.. bandAxis, 3, mesh.Points.Length, mesh.Bands, 3]);
            record = record.With($"{Rows}{t}", ExactDigest.Of(rows));
        }

        return output
            .Add("grid_point", point.Number)
            .Add("weight", point.Weight)
            .Add("qpoint", point.Q.ToArray())
            .Add(record);
    }
}
