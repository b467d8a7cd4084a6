using Phonoplan.Numerics;

namespace Phonoplan.Formats.Results;

/// <summary>What a saved output holds.</summary>
internal enum ResultKind
{
    Bands,
    Density,
    GruneisenBands,
    GruneisenMesh,
    ThermalProperties,
    ThermalDisplacements,
    Conductivity,
}

/// <summary>A column of numbers with its heading.</summary>
internal sealed record Column(string Name, ImmutableArray<double> Values)
{
    /// <summary>The columns of a table whose rows follow one another in <paramref name="table"/>.</summary>
    public static ImmutableArray<Column> Split(IReadOnlyList<double> table, int width, Func<int, string> name) =>
        [
            .. Enumerable
                .Range(0, width)
                .Select(column => new Column(
                    name(column),
                    [.. Enumerable.Range(0, table.Count / width).Select(row => table[row * width + column])]
                )),
        ];

    public Column Times(double factor) => this with { Values = [.. Values.Select(value => value * factor)] };
}

/// <summary>
/// The rows of one straight piece of a band path, and its ends. A label is empty if the file has none.
/// </summary>
internal sealed record SavedSegment(Range Rows, Vec3 From, Vec3 To, string FromLabel = "", string ToLabel = "");

/// <summary>An output of Phonoplan, phonopy or phono3py as curves over one abscissa, in the file's own units.</summary>
internal sealed record SavedResult(ResultKind Kind, Column X, ImmutableArray<Column> Curves)
{
    /// <summary>The pieces of the path, if the curves are bands.</summary>
    public ImmutableArray<SavedSegment> Segments { get; init; } = [];

    /// <summary>Reads any of the outputs. The kind is told from the content, so a file may have been renamed.</summary>
    public static SavedResult Read(string path) =>
        Hdf5Results.IsHdf5(path) ? Hdf5Results.Read(path)
        : DensityTable.IsTable(path) ? DensityTable.Read(path)
        : YamlResults.Read(path);

    internal static InputException Unknown(string path) =>
        new(
            path,
            0,
            "this is not an output that can be plotted.",
            "give bands, a DOS, thermal properties or displacements, Grüneisen parameters or a kappa file."
        );

    /// <summary>
    /// Curves from values indexed [point, band]. Some files count the distance afresh on each segment; here it runs on.
    /// </summary>
    internal static SavedResult AlongPath(
        ResultKind kind,
        ImmutableArray<double> distances,
        IReadOnlyList<double> table,
        ImmutableArray<SavedSegment> segments
    )
    {
        var covered = new List<double>();
        foreach (var own in segments.Select(segment => distances[segment.Rows]))
        {
            double shift = covered.Count == 0 ? 0 : covered[^1] - own[0];
            covered.AddRange(own.Select(distance => distance + shift));
        }

        var bands = Column.Split(table, table.Count / distances.Length, band =>
            FormattableString.Invariant($"band_{band + 1}")
        );
        return new(kind, new("distance", [.. covered]), bands) { Segments = segments };
    }

    internal static SavedResult OnMesh(double[] frequencies, double[] gruneisen) =>
        new(ResultKind.GruneisenMesh, new("frequency", [.. frequencies]), [new("gruneisen", [.. gruneisen])]);

    /// <summary>
    /// Blanks the Grüneisen parameters of the three translations at Γ. They are 0/0, and their noise would set the
    /// scale of a plot.
    /// </summary>
    internal static double[] WithoutTranslations(double[] gruneisen, double[] frequencies, IReadOnlyList<Vec3> qPoints)
    {
        int bands = gruneisen.Length / qPoints.Count;
        var translations = qPoints
            .Index()
            .Where(q => q.Item.Centre().MaxAbs < 1e-6)
            .SelectMany(q =>
                Enumerable.Range(q.Index * bands, bands).OrderBy(mode => Math.Abs(frequencies[mode])).Take(3)
            )
            .ToHashSet();
        return [.. gruneisen.Select((value, mode) => translations.Contains(mode) ? double.NaN : value)];
    }
}
