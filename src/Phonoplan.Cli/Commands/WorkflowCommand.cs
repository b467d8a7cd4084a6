using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;
using Phonoplan.Plans.Workflows;

namespace Phonoplan.Cli.Commands;

/// <summary>A verb that computes. It names a goal, and the workflow finds and runs the path that leads there.</summary>
internal abstract class WorkflowCommand : Command
{
    private static readonly Option<bool> Explain = Option.Switch(
        "--explain",
        "Print the steps that this command line would run, and run none."
    );

    protected override ImmutableArray<Option> GeneralOptions => base.GeneralOptions.Add(Explain);

    public sealed override int Run(Job job)
    {
        if (job.Settings.Is(Explain))
            return ExplainOnly(job);
        if (Executor.CancelIfAsked(job))
            return 0;

        job = Prepare(job);
        WarmUp(job.Settings);
        var (workflow, goal) = Choose(job);
        var checkpoints = new CheckpointFolder(job);
        workflow.Run(goal, new Memory().Set(job).Set(checkpoints)).Find<Journal>()?.Commit(job);
        checkpoints.Clear();
        return 0;
    }

    /// <summary>
    /// What the command line asks for. One that asks for nothing, or for things that clash, is refused.
    /// </summary>
    protected abstract Errand Choose(Job job);

    /// <summary>The job with the settings that the command implies.</summary>
    protected virtual Job Prepare(Job job) => job;

    /// <summary>Starts compiling kernels in the background, while the inputs are being read.</summary>
    protected virtual void WarmUp(Settings settings) { }

    private int ExplainOnly(Job job)
    {
        if (job.Settings.Is(ExecutionOptions.Cancel))
            job.Log.Write(MessageKind.Notice, "--cancel only stops jobs, so no step would run.");
        else
            PrintPath(job);

        // No option is to be reported as idle, since the steps that would have read them have not run.
        foreach (var (option, _, _) in job.Settings.Given)
            job.Settings.Has(option);
        return 0;
    }

    private void PrintPath(Job job)
    {
        var prepared = Prepare(job);
        var (workflow, goal) = Choose(prepared);
        var path = workflow.PathTo(goal, prepared with { Log = job.Log });
        job.Log.Write(MessageKind.Notice, $"these are steps of the {workflow.Name} graph.");
        job.Log.Write(MessageKind.Result, string.Join(" > ", path));
    }
}
