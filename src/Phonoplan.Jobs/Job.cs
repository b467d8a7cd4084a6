using Phonoplan.Options;

namespace Phonoplan.Jobs;

/// <summary>What a plan is asked to do, and where. It is the first thing in a plan's memory.</summary>
/// <param name="Folder">The folder that relative input names start from; empty for the working folder.</param>
/// <param name="Settings">The options.</param>
/// <param name="Log">Where messages go.</param>
internal sealed record Job(string Folder, Settings Settings, IJobLog Log)
{
    /// <summary>The command's name, for the title of a report.</summary>
    public string Command { get; init; } = "plan run";

    /// <summary>The words of the command line that belong to no flag.</summary>
    public ImmutableArray<string> Arguments { get; init; } = [];

    /// <summary>Where outputs go. The default is the input folder.</summary>
    public string OutputFolder { get; init; } = Folder;

    /// <summary>Signalled by Ctrl-C, once a step has called <see cref="HandleInterrupts"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Called by a step that will watch <see cref="Cancellation"/> and clean up. Otherwise Ctrl-C ends the process at
    /// once.
    /// </summary>
    public Action HandleInterrupts { get; init; } = () => { };

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string OutputPathOf(string name) => Path.Combine(OutputFolder, name);
}
