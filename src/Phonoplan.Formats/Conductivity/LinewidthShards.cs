using Phonoplan.Anharmonic;
using Phonoplan.Formats.Text;
using Phonoplan.Numerics;

namespace Phonoplan.Formats.Conductivity;

/// <summary>The files that hold the linewidths of one grid point, and for the full equation its collision rows.</summary>
/// <param name="mesh">The mesh.</param>
/// <param name="signature">What the linewidths depend on.</param>
/// <param name="extras">What a file must hold besides the linewidths.</param>
internal sealed class LinewidthShards(ScatteringMesh mesh, ScatteringSignature signature, SweepExtras extras)
{
    private const string Rows = "collision_rows_",
        Recompute = "compute this grid point again with the present settings, or move the file away.";

    /// <summary>Whether a stored frequency is this one. Near zero, the square root magnifies rounding.</summary>
    public static bool IsSameFrequency(double own, double stored, ScatteringMesh mesh) =>
        Math.Abs(own - stored) <= (own > mesh.Options.Cutoff ? 1e-3 : 0.02);

    public static double[] StoredTemperatures(string path)
    {
        using var file = new Hdf5Input(path);
        return file.Reals("temperature");
    }

    public string NameOf(GridPoint? point, Broadening broadening) =>
        $"{(extras.HasFlag(SweepExtras.CollisionRows) ? "collision" : "kappa")}{MeshFiles.Suffix(mesh, point, broadening)}.hdf5";

    /// <summary>Writes a shard with the datasets of phono3py's.</summary>
    public void Write(Stream stream, HeatCarriers point, TransportOptions options) =>
        Finish(
                KappaFile.ModeDatasets(mesh, [point], options, splitUmklapp: true, axis: []),
                point.Point,
                point.Linewidths
            )
            .Write(stream);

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
        Finish(widths.MeanStrengths is { } means ? output.Add("ave_pp", means.ToArray()) : output, point, widths)
            .Write(stream);
    }

    /// <summary>Reads the linewidths of some points from one file: a shard for one point, or a whole kappa file for all the irreducible ones.</summary>
    /// <param name="path">The file.</param>
    /// <param name="points">The points that it must hold.</param>
    /// <param name="conditions">The temperatures that it must hold, perhaps among others.</param>
    /// <param name="isSigned">False for a file of phono3py, which does not say from which third-order constants it came.</param>
    public Linewidths[] Read(
        string path,
        IReadOnlyList<GridPoint> points,
        ScatteringConditions conditions,
        out bool isSigned
    )
    {
        using var file = new Hdf5Input(path);
        if (
            (isSigned = file.Has(ScatteringSignature.Dataset))
            && signature.Difference(file.Reals(ScatteringSignature.Dataset)) is { } other
        )
            throw file.Refuse($"this file is foreign: it was computed with {other}.", Recompute);
        if (!file.Integers("mesh").SequenceEqual([mesh.Divisions.X, mesh.Divisions.Y, mesh.Divisions.Z]))
            throw file.Refuse("this file is foreign: it was computed on another mesh.", Recompute);
        if ((file.Has("sigma") ? file.Reals("sigma")[0] : (double?)null) != conditions.Broadening.Sigma && !isSigned)
            throw file.Refuse("this file is foreign: it was computed with another smearing.", Recompute);
        if (!HoldsPoints(file, points))
            throw file.Refuse("this file is foreign: it holds other grid points than its name says.", Recompute);

        double[] stored = file.Reals("temperature"),
            frequencies = Sized(file, "frequency", points.Count * mesh.Bands);
        int[] places =
        [
            .. conditions.Temperatures.Select(wanted =>
                Array.FindIndex(stored, t => Math.Abs(t - wanted) < 1e-6) is var at and >= 0
                    ? at
                    : throw file.Refuse(
                        $"this file has no linewidths at {MeshFiles.Short(wanted)} K.",
                        "ask with --ts for temperatures that it holds, or compute it again."
                    )
            ),
        ];
        double[] total = Sized(file, "gamma", stored.Length * frequencies.Length);
        double[]? normal = file.Has("gamma_N") ? Sized(file, "gamma_N", total.Length) : null;
        double[]? means = extras.HasFlag(SweepExtras.MeanStrengths) ? Sized(file, "ave_pp", frequencies.Length) : null;
        if (extras.HasFlag(SweepExtras.CollisionRows) && !isSigned)
            throw file.Refuse("this file is foreign: phono3py lays out its collision rows in another way.", Recompute);

        var all = new Linewidths[points.Count];
        for (int p = 0; p < all.Length; p++)
        {
            ImmutableArray<double> own = [.. mesh.ModesAt(points[p].Q).Frequencies(0)];
            if (
                own.Where((frequency, band) => !IsSameFrequency(frequency, frequencies[p * mesh.Bands + band], mesh))
                    .Any()
            )
                throw file.Refuse(
                    $"this file is foreign: its frequencies at grid point {points[p].Number} are not those of this crystal.",
                    Recompute
                );
            ImmutableArray<double> Pick(double[] values) =>
                [.. places.SelectMany(t => values.AsSpan((t * all.Length + p) * mesh.Bands, mesh.Bands).ToArray())];
            all[p] = new(points[p].Q, conditions, own, Pick(total))
            {
                Normal = normal is null ? null : Pick(normal),
                MeanStrengths = means is null ? null : [.. means.AsSpan(p * mesh.Bands, mesh.Bands)],
                CollisionRows = extras.HasFlag(SweepExtras.CollisionRows)
                    ? [.. places.Select(t => Sized(file, $"{Rows}{t}", (int)(LinewidthSweep.RowBytes(mesh) / 8)))]
                    : null,
            };
        }

        return all;
    }

    // Older files of phono3py give only the q-points, and their shards not even those.
    private static bool HoldsPoints(Hdf5Input file, IReadOnlyList<GridPoint> points)
    {
        if (file.Has("grid_point"))
            return file.Integers("grid_point").SequenceEqual(points.Select(point => point.Number));
        if (!file.Has("qpoint"))
            return points.Count == 1;
        double[] q = file.Reals("qpoint");
        return q.Length == 3 * points.Count
            && points.Index().All(p => (Vec3.From(q.AsSpan(3 * p.Index)) - p.Item.Q).Centre().MaxAbs < 1e-6);
    }

    private static double[] Sized(Hdf5Input file, string name, int count) =>
        file.Reals(name) is var values && values.Length == count
            ? values
            : throw file.Refuse(
                $"this file is foreign: '{name}' has {values.Length} values where {count} are needed.",
                Recompute
            );

    private Hdf5Output Finish(Hdf5Output output, GridPoint point, Linewidths widths)
    {
        for (int t = 0; t < widths.CollisionRows?.Length; t++)
            output.Add($"{Rows}{t}", widths.CollisionRows[t], mesh.Bands, 3, mesh.Points.Length, mesh.Bands, 3);
        return signature.AddTo(
            output.Add("grid_point", point.Number).Add("weight", point.Weight).Add("qpoint", point.Q.ToArray())
        );
    }
}
