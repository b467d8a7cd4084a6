using Phonoplan.Checks;
using Phonoplan.Formats.Text;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;

namespace Phonoplan.Plans.Steps;

/// <summary>A step's view of its plan: memory, settings, hooks, files and messages.</summary>
internal sealed class StepContext(PlanContext plan)
{
    public PlanContext Plan => plan;

    public Job Job { get; } = plan.Memory.Get<Job>();

    public Settings Settings => Job.Settings;

    public Hooks Hooks => plan.Hooks;

    public Journal Journal
    {
        get => Find<Journal>() ?? Journal.Empty;
        private set => Set(value);
    }

    public T Get<T>(string? name = null)
        where T : notnull => plan.Memory.Get<T>(name);

    public T? Find<T>(string? name = null)
        where T : class => plan.Memory.Find<T>(name);

    public T Set<T>(T value, string? name = null)
        where T : notnull
    {
        plan.Memory.Set(value, name);
        return value;
    }

    /// <summary>Offers a value to golden files. It is computed only when a check is recording.</summary>
    public void Record(string key, Func<object?> value) => plan.Record(key, value);

    /// <summary>The path of an input file, which is noted for the report.</summary>
    public string Input(string name) => Noted(Job.PathOf(name));

    /// <summary>The path of the first of these files that exists, plain or packed; null when none does.</summary>
    public string? FindInput(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
            if (InputFile.Find(Job.PathOf(name)) is { } path)
                return Noted(path);
        return null;
    }

    /// <summary>Whether writing an output of this name would replace the file at a path.</summary>
    public bool WouldReplace(string output, string path) =>
        Path.GetFullPath(Job.OutputPathOf(output)) == Path.GetFullPath(path);

    /// <summary>Whether writing an output of this name would replace a file that the plan has read.</summary>
    public bool WouldReplaceInput(string output) => Journal.Inputs.Any(input => WouldReplace(output, input));

    /// <summary>Stages a file. The writer runs only when the whole plan has succeeded, and never in a check.</summary>
    public void Write(string name, Action<Stream> write) => WriteAll([new(name, write)]);

    public void WriteText(string name, Action<TextOutput> write) => Write(name, TextOutput.Of(write));

    /// <summary>Stages files, replacing any staged earlier under the same names.</summary>
    public void WriteAll(IReadOnlyCollection<StagedFile> files)
    {
        var names = files.Select(file => file.Name).ToHashSet();
        Journal = Journal with { Outputs = [.. Journal.Outputs.Where(file => !names.Contains(file.Name)), .. files] };
    }

    /// <summary>Prints the command's product, even when quiet.</summary>
    public void Print(string text) => Job.Log.Write(MessageKind.Result, text);

    /// <summary>The same for text with numbers in it, which is refused if one of them is not finite.</summary>
    public void Print(FiniteText text) => Print(FiniteText.Of(text));

    public void Say(string text) => Job.Log.Write(MessageKind.Summary, text);

    public void Detail(string text) => Job.Log.Write(MessageKind.Detail, text);

    public void Notice(string text) => Job.Log.Write(MessageKind.Notice, text);

    public void Warn(string text)
    {
        Journal = Journal with { Warnings = Journal.Warnings.Add(text) };
        Job.Log.Write(MessageKind.Warning, text);
    }

    /// <summary>Warns of what a check found, if anything, and only once.</summary>
    public void Warn(Doubt? doubt)
    {
        if (doubt?.ToString() is { } text && !Journal.Warnings.Contains(text))
            Warn(text);
    }

    /// <summary>
    /// Takes fractions from 0 to 1. A terminal shows them with an estimate of the time left; a pipe does not.
    /// </summary>
    public IProgress<double> Progress(string what) => new LogProgress(Job.Log, what);

    private string Noted(string path)
    {
        if (!Journal.Inputs.Contains(path))
            Journal = Journal with { Inputs = Journal.Inputs.Add(path) };
        return path;
    }

    private sealed class LogProgress(IJobLog log, string what) : IProgress<double>
    {
        public void Report(double value) => log.Progress(what, value);
    }
}
