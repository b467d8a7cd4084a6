using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>Where plot writes.</summary>
internal static class PlotOutput
{
    public static string? NameOf(StepContext run)
    {
        string? name = run.Settings.Find(PlotOptions.Output);
        return
            name is not null
            && run.Journal.Inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(run.Job.OutputPathOf(name)))
            ? throw run.Settings.Refuse(PlotOptions.Output, $"would replace the input {name}.", "give another name.")
            : name;
    }
}
