using SkiaSharp;

namespace Phonoplan.Plots.Drawing;

/// <summary>
/// Places the frames of a figure on a grid, and makes the page just large enough for them and their text.
/// </summary>
internal sealed class FigureLayout
{
    private const float Border = 4;
    private const float Gap = 12;
    private const float SharedGap = 5;

    public FigureLayout(Figure figure)
    {
        if (figure.Panels.IsDefaultOrEmpty || figure.Columns < 1)
            throw new ArgumentException("A figure needs at least one panel and one column.");
        var panels = new List<PanelLayout>();
        foreach (var panel in figure.Panels)
            panels.Add(new(panel, panel.SharesY && panels.Count % figure.Columns > 0 ? panels[^1].Y : null));
        var rows = panels.Chunk(figure.Columns).ToList();

        var lefts = new List<float>();
        float x = Border;
        for (int column = 0; column < rows[0].Length; column++)
        {
            var cells = rows.Where(row => column < row.Length).Select(row => row[column]).ToList();
            if (column > 0)
                x += cells[0].Panel.SharesY ? SharedGap : Gap;
            x += cells.Max(cell => cell.Left);
            lefts.Add(x);
            x += cells.Max(cell => cell.Width + cell.Right);
        }

        float y = Border - Gap;
        foreach (var row in rows)
        {
            y += Gap + row.Max(cell => cell.Top);
            Panels.AddRange(row.Select((cell, column) => (cell, new SKPoint(lefts[column], y))));
            y += row.Max(cell => cell.Height + cell.Bottom);
        }

        Size = new(MathF.Ceiling(x + Border), MathF.Ceiling(y + Border));
    }

    /// <summary>Each panel with the top left corner of its frame.</summary>
    public List<(PanelLayout Layout, SKPoint Corner)> Panels { get; } = [];

    /// <summary>The page, in points.</summary>
    public SKSize Size { get; }

    public void Draw(SKCanvas canvas, bool textAsOutlines)
    {
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(SKRect.Create(Size), paper);
        var lettering = new Lettering(canvas, textAsOutlines);
        foreach (var (layout, corner) in Panels)
        {
            using var saved = new SKAutoCanvasRestore(canvas);
            canvas.Translate(corner);
            PanelPainter.Draw(canvas, layout);
            layout.Legend.Draw(canvas, lettering);
            layout.DrawText(lettering);
        }
    }
}
