namespace Phonoplan.Formats.Results;

/// <summary>An output of Phonoplan, phonopy or phono3py as curves over one abscissa, in the file's own units.</summary>
internal sealed record SavedResult(ResultKind Kind, Column X, ImmutableArray<Column> Curves)
{
    // Files give reduced coordinates to seven decimals.
    private const double AtGamma = 1e-6;

    /// <summary>The pieces of the path, if the curves are bands.</summary>
    public ImmutableArray<SavedSegment> Segments { get; init; } = [];

    /// <summary>Reads any of the outputs. The kind is told from the content, so a file may have been renamed.</summary>
    public static SavedResult Read(string path)
    {
        if (Hdf5Results.IsHdf5(path))
            return Hdf5Results.Read(path);
        return DensityTable.IsTable(path) ? DensityTable.Read(path) : YamlResults.Read(path);
    }

    internal static InputException Unknown(string path) =>
        new(
            path,
            0,
            "this is not an output that can be plotted.",
            "give bands, a DOS, thermal properties or displacements, Grüneisen parameters or a kappa file."
        );

    /// <summary>The Grüneisen parameters of a file's modes, or else their frequencies along a path.</summary>
    internal static SavedResult Of(string path, SavedModes modes)
    {
        bool isPath = !modes.Segments.IsEmpty;
        if (modes.GruneisenTable is null)
        {
            if (!isPath)
                throw Unknown(path);
            return AlongPath(ResultKind.Bands, modes, modes.FrequencyTable);
        }

        double[] gruneisen = WithoutTranslations(modes.GruneisenTable, modes);
        if (isPath)
            return AlongPath(ResultKind.GruneisenBands, modes, gruneisen);
        var frequencies = new Column("frequency", [.. modes.FrequencyTable]);
        return new(ResultKind.GruneisenMesh, frequencies, [new("gruneisen", [.. gruneisen])]);
    }

    /// <summary>A curve for each band, from values indexed [point, band].</summary>
    private static SavedResult AlongPath(ResultKind kind, SavedModes modes, double[] table)
    {
        var bands = Column.Split(table, modes.BandCount, band => FormattableString.Invariant($"band_{band + 1}"));
        return new(kind, new("distance", modes.Distances), bands) { Segments = modes.Segments };
    }

    /// <summary>
    /// Blanks the Grüneisen parameters of the three translations at Γ. They are 0/0, and their noise would set the
    /// scale of a plot.
    /// </summary>
    private static double[] WithoutTranslations(double[] gruneisen, SavedModes modes)
    {
        double[] shown = [.. gruneisen];
        foreach (var (point, q) in modes.QPoints.Index())
        {
            if (q.Centre().MaxAbs >= AtGamma)
                continue;
            var atPoint = Enumerable.Range(modes.FirstModeOf(point), modes.BandCount);
            foreach (int mode in atPoint.OrderBy(mode => Math.Abs(modes.FrequencyTable[mode])).Take(3))
                shown[mode] = double.NaN;
        }

        return shown;
    }
}
