using Phonoplan.Comparing;
using Phonoplan.Harness;
using Phonoplan.Jobs;
using Phonoplan.Options;
using Phonoplan.Plans.Scenarios;

namespace Phonoplan.Plans.Ports;

/// <summary>
/// Walks each plan with two codes. Both start every step from the reference's results, so a mistake shows only in the
/// step that makes it.
/// </summary>
internal sealed class PortCheck(
    ScenarioSetup setup,
    string[] steps,
    PortSide reference,
    PortSide candidate,
    DiffTolerances tolerances
) : ScenarioCheck
{
    public override string Name => "the candidate follows the reference";

    public override Finding Judge(PlanHarness harness, IReadOnlyDictionary<Plan, PlanResult> results)
    {
        var work = Directory.CreateTempSubdirectory("phonoplan-port-");
        var verdicts = new List<StepVerdict>();
        string? obstacle = null;
        try
        {
            var reached = new Dictionary<string, Memory>();
            foreach (var (index, plan) in harness.Plans.Index())
                Walk(plan, reached, harness, Path.Combine(work.FullName, $"plan-{index + 1}"), verdicts);
        }
        catch (Exception error) when (error is RefusalException or PlanException or CheckFailedException)
        {
            obstacle = error.Message;
        }
        finally
        {
            if (obstacle is null && verdicts.TrueForAll(verdict => verdict.Agrees))
                work.Delete(recursive: true);
        }

        var idle = steps.Except(verdicts.Select(verdict => verdict.Step)).ToList();
        if (obstacle is null && idle.Count > 0)
            obstacle = $"no plan takes {string.Join(" or ", idle)}; use the strategy cover.";
        List<string> lines = [.. verdicts.Select(verdict => verdict.ToString())];
        if (obstacle is not null)
            lines.Add($"The validation could not go on: {obstacle}");
        if (Directory.Exists(work.FullName))
            lines.Add($"The inputs and answers are kept in {work.FullName}");
        string details = string.Join('\n', lines);
        if (verdicts.Find(verdict => !verdict.Agrees) is { } first)
            return Finding.Differs($"The first step that diverges is {first.Step}.\n{details}", []);
        return new(obstacle is null ? Verdict.Matches : Verdict.DidNotRun, details, []);
    }

    // The steps that a plan shares with an earlier one are not run again.
    private void Walk(
        Plan plan,
        Dictionary<string, Memory> reached,
        PlanHarness harness,
        string folder,
        List<StepVerdict> verdicts
    )
    {
        var memory = new Memory();
        string route = "";
        harness.InitialMemory!(memory);
        foreach (var action in plan.Actions)
        {
            route += $"/{action.Name}";
            if (!reached.TryGetValue(route, out var after))
            {
                after = Production.Run([action], memory);
                reached[route] = after;
                if (steps.Contains(action.Name))
                    Ask(Question(action.Name, memory, after, folder), folder, verdicts);
            }

            memory = after;
        }
    }

    // The cache is new each time: a port changes in ways that no task's key can see, such as a rebuilt library.
    private PortQuestion Question(string step, Memory before, Memory after, string folder)
    {
        var job = before.Get<Job>();
        var settings = job.Settings.Overlay(setup.StepParameters.GetValueOrDefault(step, Settings.Empty));
        var running = Settings
            .Empty.With(ExecutionOptions.Retries, 0)
            .Overlay(settings)
            .With(ExecutionOptions.Cache, Path.Combine(folder, "jobs"));
        return new(step, PortInputs.For(step, before, after, settings), after, job with { Settings = running });
    }

    private void Ask(PortQuestion question, string folder, List<StepVerdict> verdicts)
    {
        var inputs = Directory.CreateDirectory(Path.Combine(folder, "input", question.Name));
        foreach (var input in question.Inputs)
            File.WriteAllBytes(Path.Combine(inputs.FullName, input.Name), input.Content);
        string expected = reference.Answer(question, Path.Combine(folder, "reference", question.Name));
        try
        {
            string found = candidate.Answer(question, Path.Combine(folder, "candidate", question.Name));
            var report = FileComparison.Compare(expected, found, tolerances, question.Step.IsCompared);
            var differences = report.Differences.Select(difference => difference.ToString());
            verdicts.Add(new(question.Name, report.IsSame, [.. differences, .. report.Notes]));
        }
        catch (RefusalException failure) when ((failure as Formats.InputException)?.Path != expected)
        {
            verdicts.Add(new(question.Name, false, [$"the candidate gave no answer: {failure.Message}"]));
        }

        if (reference is not OwnSide)
            question.Step.Adopt(expected, question.Own);
    }

    private sealed record StepVerdict(string Step, bool Agrees, string[] Details)
    {
        public override string ToString() =>
            string.Join('\n', [$"{(Agrees ? "same   " : "DIFFERS")}  {Step}", .. Details]).ReplaceLineEndings("\n  ");
    }
}
