using System.Runtime.ExceptionServices;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;
using Phonoplan.Plans.Steps;

namespace Phonoplan.Cli.Commands;

internal sealed class PlanRunCommand : PlanCommand
{
    private static readonly Option<string> Output = Option.Text(
        "-o --output",
        "FOLDER",
        "Where the files go (default phonoplan-results/SCENARIO). "
            + "With several plans each gets a numbered folder there."
    );

    public override string Name => "plan run";

    public override string Summary => "Run plans of a scenario and write their files.";

    public override ImmutableArray<OptionGroup> Options => [Choosing, new("Output", [Output]), ExecutionOptions.Group];

    public override ImmutableArray<string> Examples =>
        ["plan run scenarios/silicon", "plan run scenarios/silicon --strategy random --seed 7"];

    public override int Run(Job job)
    {
        var scenario = Load(job);
        var settings = Choose(job, Strategy.Main);
        job = job with { Settings = Executor.ForScenario(job, scenario.Folder, scenario.Setup.Parameters) };
        if (Executor.CancelIfAsked(job))
            return 0;

        string folder = job.Settings.Find(Output) ?? Path.Combine("phonoplan-results", scenario.Name);
        job = job with { OutputFolder = job.PathOf(folder) };
        var quiet = scenario.Prepare(settings, job with { Log = new RecordedLog() }, checksLaws: false);
        return quiet.Plans.Count == 1 ? RunOne(scenario, settings, quiet, job) : RunMany(quiet, job);
    }

    /// <summary>Runs the only plan aloud. The quiet harness serves to shrink it, if it was random and fails.</summary>
    private static int RunOne(Scenario scenario, HarnessSettings settings, PlanHarness quiet, Job job)
    {
        var plan = quiet.Plans[0];
        job.Log.Write(MessageKind.Summary, $"Plan: {plan}");
        var aloud = scenario.Prepare(settings, job, checksLaws: false).Reset();
        var result = aloud.Execute([aloud.Graph.PlanOf([.. plan.Names])], job.Cancellation).Plans[0];
        if (result.Error is null)
        {
            result.Memory.Find<Journal>()?.Commit(job);
            return 0;
        }

        if (result.Outcome is Outcome.Failed && settings.Children is Strategy.Random)
            result = result with { Minimal = quiet.Shrink(result with { Plan = plan }) };

        // As in any other command, a refusal or a bug sets the exit code. Only an injected fault is a failed plan.
        bool wasInjected = scenario.Setup.Injections.Count > 0 && result.Error is RefusalException or TimeoutException;
        if (wasInjected || result.Minimal is not null)
            job.Log.Write(MessageKind.Result, result.ToString());
        if (!wasInjected)
            ExceptionDispatchInfo.Throw(result.Error!);
        return 1;
    }

    private static int RunMany(PlanHarness harness, Job job)
    {
        var run = harness.Execute(job.Cancellation);
        var journals = run.Plans.Select(result => result.Memory.Find<Journal>() ?? Journal.Empty).ToList();
        int digits = $"{run.Plans.Count}".Length;
        foreach (var (index, result) in run.Plans.Index())
        {
            string number = $"{index + 1}".PadLeft(digits, '0');
            job.Log.Write(result.Error is null ? MessageKind.Summary : MessageKind.Result, $"{number} {result}");
            if (result.Error is null)
                journals[index].Commit(job with { OutputFolder = job.OutputPathOf(number), Log = new RecordedLog() });
        }

        foreach (string warning in journals.SelectMany(journal => journal.Warnings).Distinct())
            job.Log.Write(MessageKind.Warning, warning);
        string tally = $"{run.Plans.Count(result => result.Error is null)} of {run.Plans.Count} plans ran.";
        job.Log.Write(MessageKind.Summary, $"{tally} Their files are in {job.OutputFolder}, by number.");
        return run.Passed ? 0 : 1;
    }
}
