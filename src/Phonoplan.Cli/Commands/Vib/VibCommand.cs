using Phonoplan.Jobs;

namespace Phonoplan.Cli.Commands;

/// <summary>A subcommand of vib. It takes no more arguments than it shows.</summary>
internal abstract class VibCommand(string verb, string arguments, string summary, string example) : WorkflowCommand
{
    public override string Name => $"vib {verb}";

    public override string Summary => summary;

    public override string Arguments => arguments;

    public override ImmutableArray<string> Examples => [$"{Name} {example}"];

    protected override Job Prepare(Job job) =>
        !arguments.EndsWith('…') && job.Arguments.ElementAtOrDefault(arguments.Split(' ').Length) is { } extra
            ? throw new RefusalException($"'{extra}' belongs to no flag.", $"see phonoplan {Name} --help.")
            : job;
}
