using Phonoplan.Plots;

namespace Phonoplan.Plans.Steps;

/// <summary>How a step offers a figure.</summary>
internal static class FigureStaging
{
    /// <summary>Stages name.png, .pdf or .svg if figures were asked for, and keeps the figure for the report.</summary>
    public static void Figure(this StepContext run, string name, Func<Figure> make)
    {
        var settings = run.Settings;
        Figure Finished() => make().WithLegendsUpTo(FigureOptions.LongestLegend(settings));
        run.Set(
            new Gallery([
                .. (run.Find<Gallery>()?.Figures ?? []).Where(figure => figure.Name != name),
                (name, Finished),
            ])
        );
        if (OutputOptions.FigureFormat(settings) is { } extension)
            run.Write($"{name}.{extension}", stream =>
                Finished().Save(stream, Enum.Parse<FigureFormat>(extension, ignoreCase: true))
            );
    }
}

/// <summary>
/// The figures that a plan has offered so far, by file name without extension. None is made until it is needed.
/// </summary>
internal sealed record Gallery(ImmutableArray<(string Name, Func<Figure> Make)> Figures);
