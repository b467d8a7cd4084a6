using Phonoplan.Formats.Results;

namespace Phonoplan.Plans.Steps;

/// <summary>Reads the saved results that are the arguments.</summary>
internal sealed class ReadResults() : Step("read-results", [], [typeof(SavedResults)])
{
    protected override void Run(StepContext run)
    {
        var files = run.Job.Arguments;
        if (files.IsEmpty)
            throw new RefusalException("there is no file to plot.", "name one or more, such as band.yaml.");
        var read = new SavedResults([.. files.Select(file => (file, SavedResult.Read(run.Input(file))))]);
        var results = run.Set(read.Converted(run.Settings));
        var curves = results.Files.SelectMany(file => file.Result.Curves);
        run.Record("curves", () => curves.Select(curve => curve.Values.ToArray()).ToArray());
    }
}
