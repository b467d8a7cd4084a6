namespace Phonoplan.Plots;

/// <summary>The standard panels, from bare numbers, so that a fresh result and a saved file are drawn alike.</summary>
internal static class PhononPanels
{
    // More shades than this on top of each other turn to grey.
    private const int MostShaded = 3;

    // More dots than this would hide their line.
    private const int MostDots = 25;

    // Values that differ by less than this share lie within the width of a line, even on a logarithmic axis.
    private const double SameValue = 1e-3;

    public static Axis Temperature { get; } = new("Temperature (K)");

    /// <summary>A long path gets a wider frame.</summary>
    public static Panel Bands(IReadOnlyList<BandPiece> pieces, Axis values)
    {
        var path = BandAxis.Of([.. pieces.Select(piece => (piece.From, piece.To))]);
        var curves = pieces.SelectMany(piece =>
            piece.Bands.Select(band => (piece.Distances.AsEnumerable(), band.AsEnumerable()))
        );
        return new(path, values, Series.Lines(curves))
        {
            Width = Math.Clamp(38 * pieces.Count, 270, 460),
            Height = 220,
        };
    }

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
    )
    {
        Series Curve(List<int> group) => Series.Line(kelvin, curves[group[0]], NameOf(group, axes, nameAtoms));
        var y = new Axis("Mean square displacement (Å$^2$)") { Min = 0 };
        return new(Temperature, y, [.. Coinciding(curves).Select(Curve)]);
    }

    /// <summary>The diagonal components, of which those that symmetry makes equal share a curve.</summary>
    public static Panel Conductivity(IReadOnlyList<double> kelvin, IReadOnlyList<IReadOnlyList<double>> diagonal)
    {
        var y = new Axis("Thermal conductivity (W m$^{-1}$ K$^{-1}$)") { IsLogarithmic = kelvin.Count > 1 };
        var style = kelvin.Count > MostDots ? SeriesStyle.Line : SeriesStyle.LineAndPoints;
        return new(Temperature, y, [.. Coinciding(diagonal).Select(Curve)]);

        Series Curve(List<int> axes)
        {
            string label = string.Join(" = ", axes.Select(axis => $@"$\kappa_{{{"xyz"[axis]}{"xyz"[axis]}}}$"));
            return Series.Line(kelvin, diagonal[axes[0]], label) with { Style = style };
        }
    }

    public static Axis Frequency(string unit) => new(unit.Length > 0 ? $"Frequency ({unit})" : "Frequency");

    /// <summary>
    /// Names some of the curves that are indexed [atom, axis]. Atoms with the same axes go together: "Mg, O (x, y)".
    /// </summary>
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

    /// <summary>
    /// Panels of one kind from several sources, in the first one's frame. Every second source is dashed.
    /// </summary>
    public static Panel Overlay(IReadOnlyList<(string Name, Panel Panel)> sources)
    {
        var all = new List<Series>();
        foreach (var (index, (name, panel)) in sources.Index())
        {
            foreach (var series in panel.Series)
            {
                string label = series.Label.Length > 0 ? $"{name}: {series.Label}" : name;
                var style = series.Style is SeriesStyle.Line && index % 2 == 1 ? SeriesStyle.Dashed : series.Style;
                all.Add(series with { Label = label, Style = style, Colour = null });
            }
        }

        return sources[0].Panel with
        {
            Series = [.. all],
        };
    }

    private static bool Coincide(IReadOnlyList<double> curve, IReadOnlyList<double> other) =>
        curve.Zip(other).All(pair => Math.Abs(pair.First - pair.Second) <= SameValue * Math.Abs(pair.First));

    // Groups of curves that no plot could tell apart.
    private static List<List<int>> Coinciding(IReadOnlyList<IReadOnlyList<double>> curves)
    {
        var groups = new List<List<int>>();
        foreach (var (index, curve) in curves.Index())
        {
            if (groups.Find(group => Coincide(curves[group[0]], curve)) is { } same)
                same.Add(index);
            else
                groups.Add([index]);
        }

        return groups;
    }
}
