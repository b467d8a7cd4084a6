namespace Phonoplan.Plans.Steps;

/// <summary>Where plot writes.</summary>
internal static class PlotOutput
{
    public static string? NameOf(StepContext run)
    {
        string? name = run.Settings.Find(PlotOptions.Output);
        if (name is not null && run.WouldReplaceInput(name))
            throw run.Settings.Refuse(PlotOptions.Output, $"would replace the input {name}.", "give another name.");
        return name;
    }
}
