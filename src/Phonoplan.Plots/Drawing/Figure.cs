using Phonoplan.Plots.Drawing;

namespace Phonoplan.Plots;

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
    internal Figure WithLegendsUpTo(int entries)
    {
        return this with { Panels = [.. Panels.Select(Limited)] };

        Panel Limited(Panel panel)
        {
            if (panel.Series.Count(series => series.Label.Length > 0) <= entries)
                return panel;
            return panel with { Series = [.. panel.Series.Select(series => series with { Label = "" })] };
        }
    }
}
