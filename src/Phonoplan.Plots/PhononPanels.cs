namespace Phonoplan.Plots;

/// <summary>A straight piece of a band path, with the values of each band along it.</summary>
internal sealed record BandPiece(
    PathEnd From,
    PathEnd To,
    IReadOnlyList<double> Distances,
    IReadOnlyList<IReadOnlyList<double>> Bands
);

/// <summary>The standard panels, from bare numbers, so that a fresh result and a saved file are drawn alike.</summary>
internal static class PhononPanels
{
    // More shades than this on top of each other turn to grey.
    private const int MostShaded = 3;

    public static Axis Temperature { get; } = new("Temperature (K)");

    /// <summary>A long path gets a wider frame.</summary>
    public static Panel Bands(IReadOnlyList<BandPiece> pieces, Axis values) =>
        new(
            BandAxis.Of([.. pieces.Select(piece => (piece.From, piece.To))]),
            values,
            Series.Lines(
                pieces.SelectMany(piece =>
                    piece.Bands.Select(band => (piece.Distances.AsEnumerable(), band.AsEnumerable()))
                )
            )
        )
        {
            Width = Math.Clamp(38 * pieces.Count, 270, 460),
            Height = 220,
        };

    /// <summary>Curves against frequency. The axis starts at zero unless there are states below it.</summary>
    public static Panel Density(
        IReadOnlyList<double> frequencies,
        IReadOnlyList<(string Label, IReadOnlyList<double> Values)> curves,
        string unit
    )
    {
        bool isStable = curves.All(curve =>
            curve.Values.Where((_, row) => frequencies[row] < 0).All(value => value == 0)
        );
        var shown = isStable ? frequencies.Select(frequency => Math.Max(0, frequency)) : frequencies;
        var series = curves.Select(curve =>
            curves.Count <= MostShaded
                ? Series.Filled(shown, curve.Values, curve.Label)
                : Series.Line(shown, curve.Values, curve.Label)
        );
        return new(Frequency(unit), new(unit.Length > 0 ? $"DOS (states/{unit})" : "DOS"), [.. series]);
    }

    /// <summary>A density turned on its side, to stand to the right of the bands.</summary>
    public static Panel Beside(Panel bands, Panel density) =>
        density.Transposed() with
        {
            SharesY = true,
            Width = 100,
            Height = bands.Height,
        };

    public static ImmutableArray<Panel> Thermal(
        IReadOnlyList<double> kelvin,
        IEnumerable<double> freeEnergy,
        IEnumerable<double> entropy,
        IEnumerable<double> heatCapacity
    )
    {
        return
        [
            Of("Free energy F (kJ/mol)", freeEnergy),
            Of("Entropy S (J K$^{-1}$ mol$^{-1}$)", entropy),
            Of("Heat capacity $C_V$ (J K$^{-1}$ mol$^{-1}$)", heatCapacity),
        ];

        Panel Of(string label, IEnumerable<double> values) =>
            new(Temperature, new(label), Series.Line(kelvin, values)) { Width = 150, Height = 170 };
    }

    /// <summary>Takes a curve for each atom and each of its 1 or 3 axes.</summary>
    public static Panel Displacements(
        IReadOnlyList<double> kelvin,
        IReadOnlyList<IReadOnlyList<double>> curves,
        int axes,
        Func<IEnumerable<int>, string> nameAtoms
    ) =>
        new(
            Temperature,
            new("Mean square displacement (Å$^2$)") { Min = 0 },
            [
                .. Coinciding(curves)
                    .Select(group => Series.Line(kelvin, curves[group[0]], NameOf(group, axes, nameAtoms))),
            ]
        );

    /// <summary>The diagonal components, of which those that symmetry makes equal share a curve.</summary>
    public static Panel Conductivity(IReadOnlyList<double> kelvin, IReadOnlyList<IReadOnlyList<double>> diagonal) =>
        new(
            Temperature,
            new("Thermal conductivity (W m$^{-1}$ K$^{-1}$)") { IsLogarithmic = kelvin.Count > 1 },
            [
                .. Coinciding(diagonal)
                    .Select(group =>
                        Series.Line(
                            kelvin,
                            diagonal[group[0]],
                            string.Join(" = ", group.Select(axis => $@"$\kappa_{{{"xyz"[axis]}{"xyz"[axis]}}}$"))
                        ) with
                        {
                            Style = kelvin.Count > 25 ? SeriesStyle.Line : SeriesStyle.LineAndPoints,
                        }
                    ),
            ]
        );

    public static Axis Frequency(string unit) => new(unit.Length > 0 ? $"Frequency ({unit})" : "Frequency");

    /// <summary>Names some of the curves that are indexed [atom, axis]. Atoms with the same axes go together: "Mg, O (x, y)".</summary>
    public static string NameOf(IEnumerable<int> curves, int axes, Func<IEnumerable<int>, string> nameAtoms) =>
        string.Join(
            "; ",
            curves
                .GroupBy(curve => curve / axes, curve => "xyz"[curve % axes])
                .GroupBy(atom => atom.Count() == axes ? "" : $" ({string.Join(", ", atom)})", atom => atom.Key)
                .Select(atoms => nameAtoms(atoms) + atoms.Key)
        );

    /// <summary>Indices as users count them, from 1, with runs shortened: "1–4, 7".</summary>
    public static string Numbered(IEnumerable<int> indices) =>
        string.Join(
            ", ",
            indices
                .Order()
                .Index()
                .GroupBy(entry => entry.Item - entry.Index, entry => entry.Item + 1)
                .Select(run => run.Count() > 2 ? $"{run.First()}–{run.Last()}" : string.Join(", ", run))
        );

    /// <summary>Panels of one kind from several sources, in the first one's frame. Every second source is dashed.</summary>
    public static Panel Overlay(IReadOnlyList<(string Name, Panel Panel)> sources) =>
        sources[0].Panel with
        {
            Series =
            [
                .. sources.SelectMany(
                    (source, index) =>
                        source.Panel.Series.Select(series =>
                            series with
                            {
                                Label = source.Name + (series.Label.Length > 0 ? $": {series.Label}" : ""),
                                Style =
                                    series.Style is SeriesStyle.Line && index % 2 == 1
                                        ? SeriesStyle.Dashed
                                        : series.Style,
                                Colour = null,
                            }
                        )
                ),
            ],
        };

    // Groups of curves that no plot could tell apart, even on a logarithmic axis.
    private static List<List<int>> Coinciding(IReadOnlyList<IReadOnlyList<double>> curves)
    {
        var groups = new List<List<int>>();
        foreach (var (index, curve) in curves.Index())
        {
            if (
                groups.Find(group =>
                    curves[group[0]]
                        .Zip(curve)
                        .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-3 * Math.Abs(pair.First))
                ) is
                { } same
            )
                same.Add(index);
            else
                groups.Add([index]);
        }

        return groups;
    }
}
