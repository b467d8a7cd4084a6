using Phonoplan.Plans.Steps;

namespace Phonoplan.Plans.Workflows;

/// <summary>From saved results to a figure, or to columns for gnuplot. It serves plot.</summary>
internal static class PlotWorkflow
{
    public static Workflow Graph { get; } =
        new Workflow("plot") { SharedOptions = () => [PlotOptions.Group] }
            .Stage(new ReadResults())
            .Stage(
                new ExportColumns().For(Goal.Plot).When(request => request.Settings.Is(PlotOptions.Gnuplot)),
                new DrawResults().For(Goal.Plot)
            );
}
