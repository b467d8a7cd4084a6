using Phonoplan.Formats.Results;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Plans.Core;
using Phonoplan.Plans.Phonons;
using Phonoplan.Plots;

namespace Phonoplan.Plans.Figures;

/// <summary>Draws saved outputs, or exports them for gnuplot.</summary>
internal sealed class PlotCommand : Command
{
    public override string Name => "plot";

    public override string Summary =>
        "Draw or overlay saved bands, DOS, thermal properties, Grüneisen parameters and conductivities.";

    public override string Arguments => "FILE…";

    public override ImmutableArray<OptionGroup> Options => [PlotOptions.Group];

    public override ImmutableArray<string> Examples =>
        [
            "plot band.yaml projected_dos.dat -o bands.pdf",
            "plot pbe/band.yaml lda/band.yaml --labels PBE LDA --unit cm-1",
            "plot band.yaml --gnuplot > band.dat",
        ];

    protected override IReadOnlyList<PlanAction> Plan(Job job) =>
        [new ReadResults(), job.Settings.Is(PlotOptions.Gnuplot) ? new ExportColumns() : new DrawResults()];

    private static string? OutputName(StepContext run)
    {
        string? name = run.Settings.Find(PlotOptions.Output);
        return
            name is not null
            && run.Journal.Inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(run.Job.OutputPathOf(name)))
            ? throw run.Settings.Refuse(PlotOptions.Output, $"would replace the input {name}.", "give another name.")
            : name;
    }

    private sealed class ReadResults() : Step("read-results", [], [typeof(SavedResults)])
    {
        protected override void Run(StepContext run)
        {
            var files = run.Job.Arguments;
            if (files.IsEmpty)
                throw new RefusalException("there is no file to plot.", "name one or more, such as band.yaml.");
            run.Set(
                new SavedResults([.. files.Select(file => (file, SavedResult.Read(run.Input(file))))]).Converted(
                    run.Settings
                )
            );
        }
    }

    private sealed class ExportColumns() : Step("export-columns", [typeof(SavedResults)], [])
    {
        protected override void Run(StepContext run)
        {
            var files = run.Get<SavedResults>().Files;
            if (OutputName(run) is { } name)
                run.WriteText(name, Write);
            else
                run.Print(TextOutput.Capture(Write).TrimEnd());

            void Write(TextOutput output)
            {
                foreach (var file in files)
                    GnuplotColumns.Write(output, file.Result);
            }
        }
    }

    private sealed class DrawResults() : Step("draw-results", [typeof(SavedResults)], [])
    {
        protected override void Run(StepContext run)
        {
            string name = OutputName(run) ?? $"plot.{OutputOptions.FigureFormat(run.Settings) ?? "png"}";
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
        }
    }
}
