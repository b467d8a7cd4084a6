using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots;

/// <summary>The kinds of file that a figure can be saved as.</summary>
public enum FigureFormat
{
    /// <summary>An image at 300 dots per inch.</summary>
    Png,

    /// <summary>Vector graphics with the text as outlines.</summary>
    Svg,

    /// <summary>Vector graphics with the font embedded.</summary>
    Pdf,
}

/// <summary>Panels in rows. This is plain data: the drawing libraries load on the first <see cref="Save"/>.</summary>
/// <remarks>Every text is drawn as it stands, except between two dollar signs, where Greek letters, subscripts and
/// superscripts are written as in TeX: <c>$\kappa_{xx}$</c>.</remarks>
/// <param name="Panels">At least one, from left to right and then downwards.</param>
public sealed record Figure(params ImmutableArray<Panel> Panels)
{
    /// <summary>The most panels in a row.</summary>
    public int Columns { get; init; } = 3;

    /// <summary>Draws the figure.</summary>
    public void Save(Stream stream, FigureFormat format) => Surfaces.Write(new(this), stream, format);

    /// <summary>The same figure without the legends that have more than so many entries.</summary>
    internal Figure WithLegendsUpTo(int entries) =>
        this with
        {
            Panels =
            [
                .. Panels.Select(panel =>
                    panel.Series.Count(series => series.Label.Length > 0) <= entries
                        ? panel
                        : panel with
                        {
                            Series = [.. panel.Series.Select(series => series with { Label = "" })],
                        }
                ),
            ],
        };
}

/// <summary>One pair of axes. It has a legend if any of its series has a label.</summary>
/// <param name="X">The horizontal axis.</param>
/// <param name="Y">The vertical axis.</param>
/// <param name="Series">What is drawn; later ones lie on top.</param>
public sealed record Panel(Axis X, Axis Y, params ImmutableArray<Series> Series)
{
    /// <summary>Text above the frame.</summary>
    public string Title { get; init; } = "";

    /// <summary>The width of the frame in points (1/72 inch). Labels are added around it.</summary>
    public double Width { get; init; } = 270;

    /// <summary>The height of the frame in points.</summary>
    public double Height { get; init; } = 200;

    /// <summary>Whether this panel stands close to the one on its left, and takes its vertical range from it.</summary>
    public bool SharesY { get; init; }

    /// <summary>The same panel with its axes exchanged.</summary>
    public Panel Transposed() =>
        this with
        {
            X = Y,
            Y = X,
            Series = [.. Series.Select(series => series with { X = series.Y, Y = series.X })],
        };
}

/// <summary>An axis. An end that is not given follows the data.</summary>
/// <param name="Label">The quantity and its unit.</param>
public sealed record Axis(string Label)
{
    /// <summary>The lower end.</summary>
    public double? Min { get; init; }

    /// <summary>The upper end.</summary>
    public double? Max { get; init; }

    /// <summary>Whether the scale is logarithmic. Values that are not positive are then left out.</summary>
    public bool IsLogarithmic { get; init; }

    /// <summary>Named places, each with a line across the panel, which replace the numbers.</summary>
    public ImmutableArray<Tick> Ticks { get; init; } = [];
}

/// <summary>A named place on an axis, such as a special point of a band path.</summary>
/// <param name="Position">Where it is, in the unit of the axis.</param>
/// <param name="Label">Its name.</param>
/// <param name="IsBreak">Whether the path jumps here, which a heavier line shows.</param>
public sealed record Tick(double Position, string Label, bool IsBreak = false);
