using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>A subcommand of vib. It takes no more arguments than it shows.</summary>
internal abstract class VibCommand(string verb, string arguments, string summary, string example) : WorkflowCommand
{
    public override string Name => $"vib {verb}";

    public override string Summary => summary;

    public override string Arguments => arguments;

    public override ImmutableArray<string> Examples => [$"{Name} {example}"];

    public sealed override ImmutableArray<OptionGroup> Options =>
        [.. SharedOptions, .. Errand.Workflow.OptionsFor(Errand.Goal)];

    protected abstract Errand Errand { get; }

    /// <summary>The options beside those that its steps bring.</summary>
    protected abstract ImmutableArray<OptionGroup> SharedOptions { get; }

    protected sealed override Errand Choose(Job job) => Errand;

    protected override Job Prepare(Job job)
    {
        int most = arguments.EndsWith('…') ? int.MaxValue : arguments.Split(' ').Length;
        if (job.Arguments.Length > most)
            throw StrayArgument(job.Arguments[most]);
        return job;
    }
}
