using Phonoplan.Formats.Results;
using Phonoplan.Formats.Text;

namespace Phonoplan.Plans.Steps;

/// <summary>Gives saved results as columns for gnuplot.</summary>
internal sealed class ExportColumns() : Step("export-columns", [typeof(SavedResults)], [])
{
    protected override void Run(StepContext run)
    {
        var files = run.Get<SavedResults>().Files;
        if (PlotOutput.NameOf(run) is { } name)
            run.WriteText(name, Write);
        else
            run.Print(TextOutput.Capture(Write).TrimEnd());

        run.Record("lines", () => TextOutput.Capture(Write).TrimEnd().Split('\n'));

        void Write(TextOutput output)
        {
            foreach (var file in files)
                GnuplotColumns.Write(output, file.Result);
        }
    }
}
