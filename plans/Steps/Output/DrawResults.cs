using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>Stages one figure of saved results.</summary>
internal sealed class DrawResults() : Step("draw-results", [typeof(SavedResults)], [])
{
    protected override void Run(StepContext run)
    {
        string name = PlotOutput.NameOf(run) ?? $"plot.{OutputOptions.FigureFormat(run.Settings) ?? "png"}";
        var format = Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".png" => FigureFormat.Png,
            ".svg" => FigureFormat.Svg,
            ".pdf" => FigureFormat.Pdf,
            _ => throw run.Settings.Refuse(
                PlotOptions.Output,
                $"cannot be '{name}'.",
                "end the name in .png, .svg or .pdf, or add --gnuplot for columns."
            ),
        };
        var figure = new SavedFigure(run.Settings, run.Warn).Of(run.Get<SavedResults>());
        run.Write(name, stream => figure.Save(stream, format));
        run.Record("panels", () => figure.Panels.Length);
    }
}
