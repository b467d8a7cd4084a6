using Phonoplan.Anharmonic;

namespace Phonoplan.Formats.Conductivity;

/// <summary>
/// Merges the linewidths in a folder: from a shard for each point or each band, or else from one kappa file.
/// </summary>
internal sealed class LinewidthFolder(string folder, LinewidthShards shards, Broadening broadening)
{
    private const int MostNamesListed = 8;

    // One listing is far quicker on a shared disk than a question for each band of each point.
    private readonly HashSet<string?> present =
    [
        .. Directory.EnumerateFiles(folder.Length == 0 ? "." : folder, "*.hdf5").Select(Path.GetFileName),
    ];

    /// <summary>The paths that the last <see cref="Read"/> used.</summary>
    public List<string> Used { get; } = [];

    /// <summary>
    /// Those of them that came from another program, so that only their frequencies could be checked.
    /// </summary>
    public List<string> Untraced { get; } = [];

    /// <summary>Whether that was one kappa file.</summary>
    public bool WasWhole { get; private set; }

    /// <summary>The name of the first file that a merge would read; null if there is none.</summary>
    public string? FirstName() =>
        shards.Mesh.Points.SelectMany(NamesOf).Append(WholeName).FirstOrDefault(present.Contains);

    /// <param name="points">The irreducible points.</param>
    /// <param name="conditions">The temperatures that are wanted.</param>
    /// <param name="parts">What else is wanted. A file that lacks any of this gives way to a kept copy that has
    /// it.</param>
    /// <exception cref="InputException">A file is missing, damaged or foreign.</exception>
    public Linewidths[] Read(IReadOnlyList<GridPoint> points, ScatteringConditions conditions, CostlyParts parts)
    {
        Used.Clear();
        Untraced.Clear();
        Linewidths[] ReadFile(string name, IReadOnlyList<GridPoint> held, int? band = null) =>
            ReadOrKept(Path.Combine(folder, name), new(conditions.Temperatures, parts), path =>
            {
                var widths = shards.Read(path, held, conditions, out bool isTraced, band);
                Used.Add(path);
                if (!isTraced)
                    Untraced.Add(path);
                return widths;
            });
        Linewidths ReadPoint(GridPoint point) =>
            present.Contains(NameOf(point))
                ? ReadFile(NameOf(point), [point])[0]
                : Join([.. Bands.Select(band => ReadFile(NameOf(point, band), [point], band)[0])]);

        WasWhole = FirstName() == WholeName;
        if (WasWhole)
            return ReadFile(WholeName, points);
        RequireAll(points);
        return [.. points.Select(ReadPoint)];
    }

    private string WholeName => NameOf(null);

    private IEnumerable<int> Bands => Enumerable.Range(0, shards.Mesh.Bands);

    private static Linewidths[] ReadOrKept(string path, LinewidthContents wanted, Func<string, Linewidths[]> read)
    {
        string[] copies = KeptLinewidths.Of(path);
        if (copies.Length == 0 || LinewidthContents.Read(path).Covers(wanted))
            return read(path);
        foreach (string copy in copies.AsEnumerable().Reverse())
        {
            try
            {
                if (LinewidthContents.Read(copy).Covers(wanted))
                    return read(copy);
            }
            catch (InputException)
            {
                // A copy from other inputs is of no use here. The refusal is for the file itself to give.
            }
        }

        return read(path);
    }

    /// <summary>The linewidths of a point from those of its bands.</summary>
    private static Linewidths Join(Linewidths[] bands)
    {
        var temperatures = Enumerable.Range(0, bands[0].Conditions.Temperatures.Length);
        ImmutableArray<double> ByTemperature(Func<Linewidths, ImmutableArray<double>> values) =>
            [.. temperatures.SelectMany(t => bands.Select(band => values(band)[t]))];
        double[] RowsAt(int t)
        {
            double[][] rows = Array.ConvertAll(bands, band => band.CollisionRows![t]);
            return KappaFile.Gather(rows.Length, rows[0].Length, band => rows[band]);
        }

        return bands[0] with
        {
            Frequencies = [.. bands.Select(band => band.Frequencies[0])],
            Total = ByTemperature(band => band.Total),
            Normal = bands.All(band => band.Normal is not null) ? ByTemperature(band => band.Normal!.Value) : null,
            MeanStrengths = bands[0].MeanStrengths is null
                ? null
                : [.. bands.Select(band => band.MeanStrengths!.Value[0])],
            CollisionRows = bands[0].CollisionRows is null ? null : [.. temperatures.Select(RowsAt)],
        };
    }

    private string NameOf(GridPoint? point, int? band = null) => shards.NameOf(point, broadening, band);

    private IEnumerable<string> NamesOf(GridPoint point) =>
        Bands.Select(band => NameOf(point, band)).Prepend(NameOf(point));

    private void RequireAll(IReadOnlyList<GridPoint> points)
    {
        GridPoint[] absent = [.. points.Where(point => !NamesOf(point).Any(present.Contains))];
        if (absent.Length > 0)
            throw Missing(
                [.. absent.Select(point => NameOf(point))],
                $"--gp {string.Join(' ', absent.Select(point => point.Number))}"
            );
        foreach (var point in points.Where(point => !present.Contains(NameOf(point))))
        {
            int[] lacking = [.. Bands.Where(band => !present.Contains(NameOf(point, band)))];
            if (lacking.Length > 0)
                throw Missing(
                    [.. lacking.Select(band => NameOf(point, band))],
                    $"--gp {point.Number} --bi {string.Join(' ', lacking.Select(band => band + 1))}"
                );
        }
    }

    private InputException Missing(string[] names, string flags)
    {
        string listed = string.Join(", ", names.Skip(1).Take(MostNamesListed));
        string ellipsis = names.Length > MostNamesListed + 1 ? ", …" : "";
        string others = names.Length == 1 ? "" : $", as are {names.Length - 1} more: {listed}{ellipsis}";
        return new(
            Path.Combine(folder, names[0]),
            0,
            $"this shard is missing{others}.",
            $"run the same command with --write-gamma {flags} in place of the option that reads."
        );
    }
}
