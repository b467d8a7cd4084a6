using Phonoplan.Jobs;

namespace Phonoplan.Cli.Commands;

/// <summary>A subcommand of vib. It takes no more arguments than it shows.</summary>
internal abstract class VibCommand(string verb, string arguments, string summary, string example) : WorkflowCommand
{
    public override string Name => $"vib {verb}";

    public override string Summary => summary;

    public override string Arguments => arguments;

    public override ImmutableArray<string> Examples => [$"{Name} {example}"];

    protected override Job Prepare(Job job)
    {
        int most = arguments.EndsWith('…') ? int.MaxValue : arguments.Split(' ').Length;
        if (job.Arguments.Length > most)
            throw StrayArgument(job.Arguments[most]);
        return job;
    }
}
