using System.Runtime.ExceptionServices;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli.Commands;

internal sealed class PlanRunCommand : PlanCommand
{
    private static readonly Option<string> Output = Option.Text(
        "-o --output",
        "FOLDER",
        "Where the files go (default phonoplan-results/SCENARIO). With several plans each gets a numbered folder there."
    );

    public override string Name => "plan run";

    public override string Summary => "Run plans of a scenario and write their files.";

    public override ImmutableArray<OptionGroup> Options => [Choosing, new("Output", [Output]), ExecutionOptions.Group];

    public override ImmutableArray<string> Examples =>
        ["plan run scenarios/silicon", "plan run scenarios/silicon --strategy random --seed 7"];

    public override int Run(Job job)
    {
        var (scenario, settings) = (Load(job), Choose(job, Strategy.Main));
        job = job with { Settings = Executor.ForScenario(job, scenario.Folder, scenario.Setup.Parameters) };
        if (Executor.CancelIfAsked(job))
            return 0;
        job = job with
        {
            OutputFolder = job.PathOf(job.Settings.Find(Output) ?? Path.Combine("phonoplan-results", scenario.Name)),
        };
        var harness = scenario.Prepare(settings, job with { Log = new RecordedLog() }, checksLaws: false);
        if (harness.Plans is not [var only])
            return RunMany(harness, job);

        job.Log.Write(MessageKind.Summary, $"Plan: {only}");
        var aloud = scenario.Prepare(settings, job, checksLaws: false).Reset();
        var result = aloud.Execute([aloud.Graph.PlanOf([.. only.Names])], job.Cancellation).Plans[0];
        if (result.Outcome is Outcome.Failed && settings.Children is Strategy.Random)
            result = result with { Minimal = harness.Shrink(result with { Plan = only }) };
        if (result.Error is null)
        {
            result.Memory.Find<Journal>()?.Commit(job);
            return 0;
        }

        // As in any other command, a refusal or a bug sets the exit code. Only an injected fault is a failed plan.
        bool wasInjected = scenario.Setup.Injections.Count > 0 && result.Error is RefusalException or TimeoutException;
        if (wasInjected || result.Minimal is not null)
            job.Log.Write(MessageKind.Result, result.ToString());
        if (!wasInjected)
            ExceptionDispatchInfo.Throw(result.Error);
        return 1;
    }

    private static int RunMany(PlanHarness harness, Job job)
    {
        var run = harness.Execute(job.Cancellation);
        var journals = run.Plans.Select(result => result.Memory.Find<Journal>() ?? Journal.Empty).ToList();
        foreach (var (index, result) in run.Plans.Index())
        {
            string number = $"{index + 1}".PadLeft($"{run.Plans.Count}".Length, '0');
            job.Log.Write(result.Error is null ? MessageKind.Summary : MessageKind.Result, $"{number} {result}");
            if (result.Error is null)
                journals[index].Commit(job with { OutputFolder = job.OutputPathOf(number), Log = new RecordedLog() });
        }

        foreach (string warning in journals.SelectMany(journal => journal.Warnings).Distinct())
            job.Log.Write(MessageKind.Warning, warning);
        job.Log.Write(
            MessageKind.Summary,
            $"{run.Plans.Count(result => result.Error is null)} of {run.Plans.Count} plans ran. Their files are in {job.OutputFolder}, by number."
        );
        return run.Passed ? 0 : 1;
    }
}
