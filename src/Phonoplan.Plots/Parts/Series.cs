namespace Phonoplan.Plots;

/// <summary>Points that share a colour and a legend entry. A value that is not finite leaves a gap in a line.</summary>
public sealed record Series
{
    /// <summary>The <see cref="Colour"/> for a total or a reference.</summary>
    public const int Black = -1;

    private Series(SeriesStyle style, ImmutableArray<double> x, ImmutableArray<double> y, string label)
    {
        if (x.Length != y.Length)
            throw new ArgumentException($"A series has {x.Length} x values but {y.Length} y values.");
        Style = style;
        X = x;
        Y = y;
        Label = label;
    }

    /// <summary>How the points are drawn.</summary>
    public SeriesStyle Style { get; init; }

    /// <summary>The horizontal values.</summary>
    public ImmutableArray<double> X { get; internal init; }

    /// <summary>The vertical values.</summary>
    public ImmutableArray<double> Y { get; internal init; }

    /// <summary>The legend entry; empty for none.</summary>
    public string Label { get; init; }

    /// <summary>
    /// A place in the palette, from 0, or <see cref="Black"/>. The default is the series' place in its panel.
    /// </summary>
    public int? Colour { get; init; }

    /// <summary>A curve.</summary>
    public static Series Line(IEnumerable<double> x, IEnumerable<double> y, string label = "") =>
        new(SeriesStyle.Line, [.. x], [.. y], label);

    /// <summary>Several curves that count as one series, such as the branches of a dispersion.</summary>
    public static Series Lines(IEnumerable<(IEnumerable<double> X, IEnumerable<double> Y)> curves, string label = "")
    {
        var parts = curves.Select(curve => Line(curve.X, curve.Y)).ToList();
        return Line(
            parts.SelectMany(part => part.X.Append(double.NaN)),
            parts.SelectMany(part => part.Y.Append(double.NaN)),
            label
        );
    }

    /// <summary>Dots.</summary>
    public static Series Points(IEnumerable<double> x, IEnumerable<double> y, string label = "") =>
        new(SeriesStyle.Points, [.. x], [.. y], label);

    /// <summary>A curve, shaded down to zero.</summary>
    public static Series Filled(IEnumerable<double> x, IEnumerable<double> y, string label = "")
    {
        var curve = Line(x, y, label);
        return curve.X.IsEmpty
            ? curve
            : new(SeriesStyle.Filled, [curve.X[0], .. curve.X, curve.X[^1]], [0, .. curve.Y, 0], label);
    }
}
